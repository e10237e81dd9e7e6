/** Lets a test write usda on one line: each `|` stands for a line break. */
export const usda = (text: string) => text.replaceAll('|', '\n');

export const pathsOf = (objects: Iterable<{ path: unknown }>) => Array.from(objects, ({ path }) => `${path}`);
