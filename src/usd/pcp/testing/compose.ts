import { readLayer } from '../../formats/index.ts';
import { Path } from '../../sdf/index.ts';
import { Composer, type ComposerOptions, composeTargets, MissingLayers, type PrimIndex } from '../index.ts';

export const layerFrom = (text: string, name: string) => readLayer(`#usda 1.0\n${text}`, name);

/** A composer over layers that are named by their keys, of which `root` is the root layer. */
export function compose(files: Record<string, string>, options: Partial<ComposerOptions> = {}) {
  const layers = new Map(Object.entries(files).map(([name, text]) => [name, layerFrom(text, name)]));
  const composer = new Composer({
    rootLayer: layers.get('root'),
    sessionLayer: layers.get('session'),
    layers: { identify: (assetPath) => assetPath, find: (name) => layers.get(name) ?? new Error('No such file.') },
    ...options,
  });
  const index = (text: string | Path): PrimIndex => {
    const path = Path.parse(text);
    const result = path.isRoot ? composer.composePseudoRoot() : composer.composeChild(index(path.parent), path.name);
    if (result instanceof MissingLayers) throw new Error(`Missing ${result.identifiers}`);
    return result;
  };
  return {
    composer,
    layers,
    index,
    /** The prim stack, such as `root/A other/B`. */
    stack: (path: string) => describeStack(index(path)),
    children: (path: string) => index(path).childNames.join(' '),
    errors: (path: string) => index(path).errors.map(({ code }) => code),
    targets: (path: string, name = 'r') => composeTargets(index(path), name, 'targetPaths').paths.join(' '),
    offsets: (path: string) => index(path).opinions.map(({ offset }) => [offset.offset, offset.scale]),
  };
}

export function describeStack({ opinions }: PrimIndex) {
  return opinions.map(({ layer, spec }) => `${layer.identifier}${spec.path}`).join(' ');
}
