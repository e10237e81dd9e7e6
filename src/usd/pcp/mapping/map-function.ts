import { LayerOffset, Path } from '../../sdf/index.ts';

/** An empty target blocks the source from being mapped. */
export type PathPair = readonly [source: Path, target: Path];

const SOURCE = 0;
const TARGET = 1;
type Side = typeof SOURCE | typeof TARGET;

const ROOT_PAIR: PathPair = [Path.root, Path.root];

/** The pair whose path on `side` is the longest prefix of `path`. */
function closestPair(pairs: readonly PathPair[], path: Path, side: Side): PathPair | undefined {
  let closest: PathPair | undefined;
  for (let i = 0; i < pairs.length; i++) {
    const prefix = pairs[i][side];
    if ((!closest || prefix.depth >= closest[side].depth) && path.hasPrefix(prefix)) closest = pairs[i];
  }
  return closest;
}

/** A path maps only if the result maps back to it. */
function mapPath(pairs: readonly PathPair[], path: Path, from: Side, to: Side): Path | undefined {
  const pair = closestPair(pairs, path, from);
  if (!pair || pair[to].isEmpty) return undefined;
  const mapped = path.replacePrefix(pair[from], pair[to]);
  return pairs.length === 1 || closestPair(pairs, mapped, to) === pair ? mapped : undefined;
}

function isImpliedByOthers([source, target]: PathPair, pairs: readonly PathPair[]): boolean {
  if (!target.isEmpty && (source.name !== target.name || source.depth === 0)) return false;
  const above = closestPair(pairs, source.parent, SOURCE);
  if (!above || above[TARGET].isEmpty) return target.isEmpty;
  const implied = source.replacePrefix(above[SOURCE], above[TARGET]);
  if (target.isEmpty) return closestPair(pairs, implied, TARGET) !== above;
  return implied === target && closestPair(pairs, target.parent, TARGET) === above;
}

const bySourceDepth = (a: PathPair, b: PathPair) => a[SOURCE].depth - b[SOURCE].depth;

/** Translates paths and times across an arc: from the source, where opinions are authored, to the target. */
export class MapFunction {
  static readonly identity = new MapFunction([ROOT_PAIR], LayerOffset.identity);

  private constructor(
    /** Each maps a prim and all below it. Short sources come first, and no pair follows from the others. */
    readonly pairs: readonly PathPair[],
    readonly offset: LayerOffset,
    /**
     * Where relocations take part: the functions that make up this one, innermost first. Paths go through each in
     * turn, since merged pairs would forget that a path was out of reach on the way.
     */
    private readonly stages?: readonly MapFunction[],
  ) {}

  /** Takes over `pairs`. */
  static create(pairs: PathPair[], offset = LayerOffset.identity): MapFunction {
    if (pairs.length > 1) pairs.sort(bySourceDepth);
    for (let i = 0; i < pairs.length; ) {
      if (isImpliedByOthers(pairs[i], pairs)) pairs.splice(i, 1);
      else i++;
    }
    return new MapFunction(pairs, offset);
  }

  /** The function for relocations, which stays a stage of its own in any that it is composed into. */
  static forRelocations(pairs: PathPair[]): MapFunction {
    const map = MapFunction.create([ROOT_PAIR, ...pairs]);
    return pairs.length === 0 ? MapFunction.identity : new MapFunction(map.pairs, map.offset, [map]);
  }

  /** Whether paths that no other pair covers map to themselves. */
  get hasRootIdentity(): boolean {
    return this.pairs.some((pair) => pair[SOURCE] === Path.root);
  }

  mapSourceToTarget(path: Path): Path | undefined {
    if (!this.stages) return mapPath(this.pairs, path, SOURCE, TARGET);
    return this.stages.reduce<Path | undefined>((at, stage) => at && stage.mapSourceToTarget(at), path);
  }

  mapTargetToSource(path: Path): Path | undefined {
    if (!this.stages) return mapPath(this.pairs, path, TARGET, SOURCE);
    return this.stages.reduceRight<Path | undefined>((at, stage) => at && stage.mapTargetToSource(at), path);
  }

  /** The function that applies `inner` first and then this one. */
  compose(inner: MapFunction): MapFunction {
    if (this === MapFunction.identity) return inner;
    if (inner === MapFunction.identity) return this;
    const pairs = inner.pairs.map(
      (pair): PathPair => [pair[SOURCE], mapPath(this.pairs, pair[TARGET], SOURCE, TARGET) ?? Path.empty],
    );
    for (const pair of this.pairs) {
      const source = mapPath(inner.pairs, pair[SOURCE], TARGET, SOURCE);
      if (source && !inner.pairs.some((known) => known[SOURCE] === source)) pairs.push([source, pair[TARGET]]);
    }
    const merged = MapFunction.create(pairs, this.offset.compose(inner.offset));
    if (!this.stages && !inner.stages) return merged;
    return new MapFunction(merged.pairs, merged.offset, [...(inner.stages ?? [inner]), ...(this.stages ?? [this])]);
  }

  /** The function of a class arc, restated for the layer stack that this function leads to. */
  transferClass(classMap: MapFunction): MapFunction {
    if (this === MapFunction.identity) return classMap;
    const pairs = this.compose(classMap).pairs.flatMap(([source, target]): PathPair[] => {
      const transferred = this.mapSourceToTarget(source);
      // Where this function leads into the class, the class map's identity would cut that part out of the class.
      const isOnlyIdentity = transferred === target && !classMap.pairs.some((pair) => pair[SOURCE] === source);
      return transferred && !isOnlyIdentity ? [[transferred, target]] : [];
    });
    return MapFunction.create(pairs, this.offset.compose(classMap.offset.compose(this.offset.inverse())));
  }

  withRootIdentity(): MapFunction {
    return this.hasRootIdentity ? this : MapFunction.create([ROOT_PAIR, ...this.pairs], this.offset);
  }

  withoutRootIdentity(): MapFunction {
    return MapFunction.create(
      this.pairs.filter((pair) => pair[SOURCE] !== Path.root),
      this.offset,
    );
  }

  /** The same function, but leading to `to` where this one leads to `from`. */
  retarget(from: Path, to: Path): MapFunction {
    if (from === to || this === MapFunction.identity) return this;
    const pairs = this.pairs.map((pair): PathPair => [pair[SOURCE], pair[TARGET].replacePrefix(from, to)]);
    const last = this.stages?.at(-1)?.retarget(from, to);
    return new MapFunction(pairs, this.offset, last && this.stages?.with(-1, last));
  }

  equals(other: MapFunction): boolean {
    const isInOther = ([source, target]: PathPair) => other.pairs.some(([s, t]) => s === source && t === target);
    return this.pairs.length === other.pairs.length && this.pairs.every(isInOther) && this.offset.equals(other.offset);
  }
}
