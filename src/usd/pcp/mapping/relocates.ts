import { type Layer, Path } from '../../sdf/index.ts';
import type { ReportError } from '../errors/errors.ts';
import { MapFunction, type PathPair } from './map-function.ts';

interface Relocation {
  readonly source: Path;
  /** Empty if the prim is removed. */
  readonly target: Path;
  readonly layer: Layer;
}

const isRelocatable = (path: Path) => path.kind === 'prim' && !path.containsVariantSelection;

function findFault({ source, target }: Relocation): string | undefined {
  if (!isRelocatable(source) || !(target.isEmpty || isRelocatable(target))) {
    return 'Only prims can be relocated, by paths without variant selections.';
  }
  if (source === target) return 'The target is the same as the source.';
  if (target.hasPrefix(source)) return 'A prim cannot be moved below itself.';
  if (source.hasPrefix(target)) return 'A prim cannot take the place of its ancestor.';
  return source.isRootPrimPath ? 'Root prims cannot be relocated.' : undefined;
}

function findConflict(
  { source, target }: Relocation,
  bySource: ReadonlyMap<Path, Relocation>,
  byTarget: ReadonlyMap<Path, readonly Relocation[]>,
): string | undefined {
  if ((byTarget.get(target)?.length ?? 0) > 1) return 'Another relocation has the same target.';
  if (byTarget.has(source)) return 'Its source is the target of another relocation.';
  if (target.prefixes().some((path) => bySource.has(path)))
    return 'Its target is at or below a prim that is relocated.';
  if (source.parent.prefixes().some((path) => bySource.has(path)))
    return 'Its source is below a prim that is relocated.';
  return undefined;
}

function groupBy(relocations: Iterable<Relocation>, key: (relocation: Relocation) => Path): Map<Path, Relocation[]> {
  const groups = new Map<Path, Relocation[]>();
  for (const relocation of relocations) {
    const path = key(relocation);
    if (!path.isEmpty && !groups.get(path)?.push(relocation)) groups.set(path, [relocation]);
  }
  return groups;
}

function collectRelocations(layers: readonly Layer[], report: ReportError): Relocation[] {
  const isSound = (relocation: Relocation, code: 'invalid-relocation' | 'conflicting-relocation', fault?: string) => {
    if (!fault) return true;
    const { source, target, layer } = relocation;
    const message = `The relocation of <${source}> to <${target}> in @${layer.identifier}@ is ignored. ${fault}`;
    report({ code, layer: layer.identifier, message });
    return false;
  };
  const bySource = new Map<Path, Relocation>();
  for (const layer of layers) {
    for (const [source, target] of layer.getField('layerRelocates') ?? []) {
      const relocation = { source: source.makeAbsolute(Path.root), target: target.makeAbsolute(Path.root), layer };
      if (isSound(relocation, 'invalid-relocation', findFault(relocation)) && !bySource.has(relocation.source)) {
        bySource.set(relocation.source, relocation);
      }
    }
  }
  const byTarget = groupBy(bySource.values(), ({ target }) => target);
  return [...bySource.values()].filter((relocation) =>
    isSound(relocation, 'conflicting-relocation', findConflict(relocation, bySource, byTarget)),
  );
}

/** The prims that a layer stack moves, renames or removes. */
export class Relocates {
  /** As authored. An empty target removes the prim. */
  readonly sourceToTarget: ReadonlyMap<Path, Path>;
  readonly targetToSource: ReadonlyMap<Path, Path>;
  private readonly bySourceParent: ReadonlyMap<Path, readonly Relocation[]>;
  private readonly byTargetParent: ReadonlyMap<Path, readonly Relocation[]>;
  private readonly mapFunctions = new Map<Path, MapFunction>();

  private constructor(relocations: readonly Relocation[]) {
    const moves = relocations.filter(({ target }) => !target.isEmpty);
    this.sourceToTarget = new Map(relocations.map(({ source, target }) => [source, target]));
    this.targetToSource = new Map(moves.map(({ source, target }) => [target, source]));
    this.bySourceParent = groupBy(relocations, ({ source }) => source.parent);
    this.byTargetParent = groupBy(moves, ({ target }) => target.parent);
  }

  /** `undefined` if the layers, strongest first, have no valid relocation. */
  static collect(layers: readonly Layer[], report: ReportError): Relocates | undefined {
    const relocations = collectRelocations(layers, report);
    return relocations.length > 0 ? new Relocates(relocations) : undefined;
  }

  /** The relocations whose source is a child of `parent`. */
  leaving(parent: Path): readonly Relocation[] {
    return this.bySourceParent.get(parent) ?? [];
  }

  /** The relocations whose target is a child of `parent`. */
  entering(parent: Path): readonly Relocation[] {
    return this.byTargetParent.get(parent) ?? [];
  }

  /** Moves what an arc brings in at `path` to where it is relocated. */
  mapFunctionAt(path: Path): MapFunction {
    let map = this.mapFunctions.get(path);
    if (!map) {
      const pairs: PathPair[] = [];
      for (const [target, source] of this.targetToSource) {
        const from = [this.originalPath(source), source].find((candidate) => candidate.hasPrefix(path));
        if (from) pairs.push([from, target]);
      }
      map = MapFunction.forRelocations(pairs);
      this.mapFunctions.set(path, map);
    }
    return map;
  }

  /** Undoes the relocations of the ancestors of `source`. */
  private originalPath(source: Path, undone = new Set<Path>()): Path {
    undone.add(source);
    for (let ancestor = source.parent; ancestor.depth > 0; ancestor = ancestor.parent) {
      const earlier = this.targetToSource.get(ancestor);
      if (earlier)
        return source.replacePrefix(ancestor, undone.has(earlier) ? earlier : this.originalPath(earlier, undone));
    }
    return source;
  }
}
