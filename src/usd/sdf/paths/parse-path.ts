import { isIdentifier, isNamespacedIdentifier, isVariantName } from '../syntax/identifiers.ts';
import { MAX_NESTING } from '../syntax/limits.ts';
import type { Path } from './path.ts';

const LEADING_UPS = /^\.\.(?:\/\.\.)*(?=\/.|$)/;
const NAME = /[^/.{[\] \t]*/y;
const SELECTION = /[ \t]*\{[ \t]*([^=} \t]+)[ \t]*=[ \t]*([^} \t]*)[ \t]*\}[ \t]*/y;
const MAX_TARGET_NESTING = 8;

/** Parses the text of a path. The two paths that all others start from are passed in, since `Path` calls this. */
export function parsePath(text: string, root: Path, dot: Path, nesting = 0): Path | undefined {
  if (text === '/') return root;
  if (text === '.') return dot;
  let path = text[0] === '/' ? root : dot;
  let at = text[0] === '/' ? 1 : 0;

  const match = (pattern: RegExp) => {
    pattern.lastIndex = at;
    const found = pattern.exec(text);
    if (found) at = pattern.lastIndex;
    return found;
  };
  const readName = () => match(NAME)?.[0] ?? '';

  const readPrims = (): boolean => {
    while (path.depth < MAX_NESTING) {
      const name = readName();
      if (!isIdentifier(name)) return false;
      path = path.appendChild(name);
      for (let found = match(SELECTION); found; found = match(SELECTION)) {
        const [, variantSet, variant] = found;
        if (!isIdentifier(variantSet.replace(/(?<=.)-/g, '_')) || !isVariantName(variant)) return false;
        path = path.appendVariantSelection(variantSet, variant);
        if (path.depth > MAX_NESTING) return false;
      }
      if (at === text.length || text[at] === '.') return true;
      if (path.kind === 'prim' && text[at++] !== '/') return false;
    }
    return false;
  };

  const readTarget = (): boolean => {
    const start = ++at;
    for (let open = 1; open > 0; at++) {
      if (at === text.length) return false;
      open += text[at] === '[' ? 1 : text[at] === ']' ? -1 : 0;
    }
    const target = nesting < MAX_TARGET_NESTING && parsePath(text.slice(start, at - 1), root, dot, nesting + 1);
    if (target) path = path.appendTarget(target);
    return Boolean(target);
  };

  const readProperties = (): boolean => {
    while (at < text.length) {
      if (path.kind === 'property' || path.depth > MAX_NESTING || text[at++] !== '.') return false;
      const name = readName();
      if (!isNamespacedIdentifier(name)) return false;
      path = path.appendProperty(name);
      if (text[at] === '[' && !readTarget()) return false;
    }
    return true;
  };

  const ups = text[0] === '.' ? LEADING_UPS.exec(text)?.[0] : undefined;
  if (ups) {
    if (ups.length > 3 * MAX_NESTING) return undefined;
    for (; at < ups.length; at += 3) path = path.appendChild('..');
    if (at > text.length) return path;
  }
  const startsWithProperty = !path.isAbsolute && text[at] === '.';
  return (startsWithProperty || readPrims()) && readProperties() ? path : undefined;
}
