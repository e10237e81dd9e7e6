function compile(pattern: string): RegExp | undefined {
  try {
    return new RegExp(pattern, 'i');
  } catch {
    // Half-typed expressions, such as `wheel[`, are taken literally.
    return undefined;
  }
}

/** The search is a substring. With more than letters, digits and `_` it is also a regular expression, as in usdview. */
export function nameMatcher(search: string): (name: string) => boolean {
  const pattern = search.normalize('NFKC');
  const expression = /^[\p{L}\p{N}_]*$/u.test(pattern) ? undefined : compile(pattern);
  const part = pattern.toLowerCase();
  return (name) => {
    const normal = name.normalize('NFKC');
    return normal.toLowerCase().includes(part) || (expression?.test(normal) ?? false);
  };
}

/** For a pasted path, or the end of one, of a prim or of its property. `undefined` if the search has no slash. */
export function pathMatcher(search: string): ((path: string) => boolean) | undefined {
  const part = search.replace(/^[\s<]+|(\.[\w:]*)?[\s>/]*$/g, '').toLowerCase();
  if (!search.includes('/') || !part) return undefined;
  return (path) => {
    const start = path.toLowerCase().lastIndexOf(part);
    return start >= 0 && start + part.length > path.lastIndexOf('/');
  };
}
