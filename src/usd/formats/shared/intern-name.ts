const MAX_NAMES = 1 << 12;
const names = /* @__PURE__ */ new Map<string, string>();

/**
 * The engine's own copy of a name, which is the one that string literals use. Two such strings are compared by address
 * alone, and the names of fields, properties and types are compared many times for each prim.
 */
export function internName(text: string): string {
  let name = names.get(text);
  if (name === undefined) {
    if (names.size === MAX_NAMES) names.clear();
    // Engines keep one copy of each property key.
    const holder: Record<string, null> = Object.create(null);
    holder[text] = null;
    [name] = Object.keys(holder);
    names.set(name, name);
  }
  return name;
}
