function compile(pattern: string): RegExp | undefined {
  try {
    return new RegExp(pattern, 'i');
  } catch {
    // Half-typed expressions, such as `wheel[`, are taken literally.
    return undefined;
  }
}

/** usdview's search rule: letters, digits and `_` alone are a substring, and anything else is a regular expression. */
export function nameMatcher(search: string): (name: string) => boolean {
  const pattern = search.normalize('NFKC');
  const expression = /^[\p{L}\p{N}_]*$/u.test(pattern) ? undefined : compile(pattern);
  if (expression) return (name) => expression.test(name.normalize('NFKC'));
  const part = pattern.toLowerCase();
  return (name) => name.normalize('NFKC').toLowerCase().includes(part);
}
