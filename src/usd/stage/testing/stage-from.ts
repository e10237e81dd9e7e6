import { createMemoryResolver } from '../../ar/index.ts';
import { Stage, type StageOptions } from '../index.ts';

/** Adds the usda header where a layer's text lacks it. */
export function withHeaders(files: Record<string, string | Uint8Array>) {
  const needsHeader = (name: string, content: unknown) =>
    /\.usda?$/.test(name) && typeof content === 'string' && !content.startsWith('#usda');
  return Object.fromEntries(
    Object.entries(files).map(([name, content]) => [
      name,
      needsHeader(name, content) ? `#usda 1.0\n${content}` : content,
    ]),
  );
}

/** A stage whose root layer, `/root.usda`, has this text and stands beside `files`. */
export function stageFrom(
  text: string,
  files: Record<string, string | Uint8Array> = {},
  options: StageOptions = {},
): Stage {
  return Stage.openSync('/root.usda', {
    resolver: createMemoryResolver(withHeaders({ 'root.usda': text, ...files })),
    ...options,
  });
}
