import { Path } from '../../usd/sdf/index.ts';
import type { SelectedPrim } from '../records/selection.ts';
import { type GprimRecord, namesBelow, type SceneNode } from './scene-node.ts';
import type { InstanceSource, Scope } from './scope.ts';

/** A byte tells eight subtrees of one prototype apart. Further ones share its last bit. */
const BITS = 8;

/** An instance of a record is selected when `bit & instanceBits[instance]` is not 0. A record may have several. */
export interface RecordHighlight {
  record: GprimRecord;
  bit: number;
  /** The same for all the records of a scope. */
  instanceBits: Uint8Array;
}

/** Turns selected prims into the records and instances that draw them. */
export function computeHighlights(world: Scope, selection: readonly SelectedPrim[]): RecordHighlight[] {
  const highlighter = new Highlighter();
  for (const { path, instanceIndices } of selection) {
    const target = Path.tryParse(path)?.primPath;
    const chosen = instanceIndices && new Set(instanceIndices);
    if (target && world.root) highlighter.select(world.root, [0], namesBelow(Path.root, target), chosen);
  }
  return highlighter.finish();
}

/** The instances that a source makes within some instances of the scope that it lies in. */
function instancesOf(source: InstanceSource, outers: readonly number[], chosen?: ReadonlySet<number>): number[] {
  const start = source.scope.layout.starts.get(source);
  const instances: number[] = [];
  if (start === undefined) return instances;
  for (const outer of outers) {
    for (let local = 0; local < source.count; local++) {
      if (!chosen || !source.points || chosen.has(source.points.indices[local]))
        instances.push(start + outer * source.count + local);
    }
  }
  return instances;
}

class Highlighter {
  /** For each scope: the subtrees selected in it, each with a bit, and which of them each instance has selected. */
  readonly #scopes = new Map<Scope, { bits: Map<SceneNode, number>; instanceBits: Uint8Array }>();
  readonly #sourcesUnder = new Map<SceneNode, InstanceSource[]>();

  select(from: SceneNode, instances: readonly number[], names: readonly string[], chosen?: ReadonlySet<number>): void {
    const { node, rest } = from.descend(names);
    if (rest.length === 0) {
      this.#selectSubtree(node, instances, chosen);
      return;
    }
    // A GeomSubset has no node, and stands for its mesh.
    if (node.adapter.isMesh && rest.length === 1) this.#selectSubtree(node, instances);
    const target = rest.reduce((path, name) => path.appendChild(name), node.prim.path);
    for (const source of node.sources) {
      const { root } = source.scope;
      if (!root) continue;
      const inner = instancesOf(source, instances);
      if (!source.points) this.select(root, inner, rest, chosen);
      else if (target.hasPrefix(root.prim.path)) this.select(root, inner, namesBelow(root.prim.path, target), chosen);
      else if (root.prim.path.hasPrefix(target)) this.#selectSubtree(root, inner);
    }
  }

  finish(): RecordHighlight[] {
    const highlights: RecordHighlight[] = [];
    for (const { bits, instanceBits } of this.#scopes.values()) {
      for (const [top, bit] of bits)
        top.walk((record) => record.drawables.length > 0 && highlights.push({ record, bit, instanceBits }));
    }
    return highlights;
  }

  #selectSubtree(top: SceneNode, instances: readonly number[], chosen?: ReadonlySet<number>): void {
    if (instances.length === 0) return;
    const { scope } = top;
    const marks = this.#scopes.get(scope) ?? {
      bits: new Map<SceneNode, number>(),
      instanceBits: new Uint8Array(scope.layout.count),
    };
    this.#scopes.set(scope, marks);
    const bit = marks.bits.get(top) ?? 1 << Math.min(marks.bits.size, BITS - 1);
    marks.bits.set(top, bit);
    for (const instance of instances) marks.instanceBits[instance] |= bit;
    for (const source of this.#findSourcesUnder(top)) {
      const { root } = source.scope;
      if (root) this.#selectSubtree(root, instancesOf(source, instances, source.node === top ? chosen : undefined));
    }
  }

  #findSourcesUnder(top: SceneNode): InstanceSource[] {
    const known = this.#sourcesUnder.get(top);
    if (known) return known;
    const sources: InstanceSource[] = [];
    top.walk((node) => sources.push(...node.sources));
    this.#sourcesUnder.set(top, sources);
    return sources;
  }
}
