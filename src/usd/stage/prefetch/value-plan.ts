import { type ByteCache, fetchFor, Hold } from '../../ar/index.ts';
import { type Layer, Path } from '../../sdf/index.ts';
import { findPrefix, topmostPaths } from '../inputs/prim-paths.ts';
import type { StageChange } from '../population/change-notices.ts';
import { nextTask } from '../population/next-task.ts';
import type { PrimNode } from '../population/prim-node.ts';
import type { StageCore } from '../population/stage-core.ts';
import { HELD } from '../values/interpolation.ts';
import { resolveValue } from '../values/resolve-value.ts';
import type { Resolution } from '../values/value-source.ts';

/** After this many prims and attributes their fetch begins, and other work gets a turn. */
const BATCH_SIZE = 65_536;

export interface PlanOptions {
  /** Whether the values of a layer must be fetched. */
  isFetched(layer: Layer): boolean;
  /** With these, gprims of other purposes are left out, and so are invisible ones. */
  purposes?: readonly string[];
}

/** What a prim passes down about whether gprims are drawn. */
interface Showing {
  isInvisible: boolean;
  purpose: string;
}

type Site = [node: PrimNode, name: string];

const SHOWN: Showing = { isInvisible: false, purpose: 'default' };

/** Holds the values of a stage that do not vary, and lists those that do. An edit costs it only what that touches. */
export class ValuePlan {
  readonly #varying = new Map<PrimNode, Map<string, Resolution>>();
  /** The prims whose visibility varies, as they were when those below them were planned. */
  readonly #gates = new Map<PrimNode, { visibility: Resolution; isInvisible: boolean }>();
  readonly #holds = new Map<Path, Hold>();
  readonly #staleTrees = new Set([Path.root]);
  readonly #staleProperties = new Set<Path>();
  #turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly core: StageCore,
    private readonly cache: ByteCache,
    readonly options: PlanOptions,
  ) {
    core.notices.listeners.add(this.#follow);
  }

  /** Those of arrays come first, since the smaller ones tend to lie between them. */
  listVarying(): Resolution[] {
    const [arrays, others]: Resolution[][] = [[], []];
    for (const resolutions of this.#varying.values())
      for (const resolution of resolutions.values()) (resolution.isArray ? arrays : others).push(resolution);
    return arrays.concat(others);
  }

  /** Plans what is new, and fetches its unvarying values. `time` tells what is visible. */
  update(time: number): Promise<void> {
    const updating = this.#turn.then(() => this.#update(time));
    this.#turn = updating.catch(() => {});
    return updating;
  }

  dispose(): void {
    this.core.notices.listeners.delete(this.#follow);
    for (const hold of this.#holds.values()) hold.release();
  }

  readonly #follow = ({ resynced, changedProperties }: StageChange): void => {
    for (const path of resynced) this.#staleTrees.add(path);
    for (const path of changedProperties) {
      if (path.name === 'visibility' || path.name === 'purpose') this.#staleTrees.add(path.parent);
      else this.#staleProperties.add(path);
    }
  };

  async #update(time: number): Promise<void> {
    for (const [{ path }, { visibility, isInvisible }] of this.#gates)
      if ((visibility.valueAt(time, HELD) === 'invisible') !== isInvisible) this.#staleTrees.add(path);
    const [trees, properties] = [topmostPaths(this.#staleTrees), [...this.#staleProperties]];
    if (trees.length + properties.length === 0) return;
    this.#staleTrees.clear();
    this.#staleProperties.clear();
    const former = this.#forget(new Set([...trees, ...properties]));
    try {
      await Promise.all([
        ...trees.map((path) => this.#planTree(path, time)),
        ...properties.map((path) => this.#planProperty(path)),
      ]);
    } catch (error) {
      for (const path of trees) this.#staleTrees.add(path);
      for (const path of properties) this.#staleProperties.add(path);
      throw error;
    } finally {
      for (const hold of former) hold.release();
    }
  }

  /** Gives the holds of what is forgotten. */
  #forget(stale: ReadonlySet<Path>): Hold[] {
    const isStale = (path: Path) => findPrefix(stale, path) !== undefined;
    for (const byNode of [this.#varying, this.#gates])
      for (const node of byNode.keys()) if (isStale(node.path)) byNode.delete(node);
    const holds = [...this.#holds].filter(([path]) => isStale(path));
    for (const [path] of holds) this.#holds.delete(path);
    return holds.map(([, hold]) => hold);
  }

  #holdFor(path: Path): Hold {
    const hold = this.#holds.get(path) ?? new Hold();
    this.#holds.set(path, hold);
    return hold;
  }

  async #planProperty(path: Path): Promise<void> {
    const node = this.core.findNode(path.parent);
    if (!node) return;
    this.#varying.get(node)?.delete(path.name);
    if (this.#listFetched(node).includes(path.name)) await this.#fetch([[node, path.name]], this.#holdFor(path));
  }

  async #planTree(path: Path, time: number): Promise<void> {
    const top = this.core.findNode(path);
    if (!top) return;
    const hold = this.#holdFor(path);
    const fetches: Promise<unknown>[] = [];
    let sites: Site[] = [];
    const nodes = [top];
    const inherited = [this.#showingAbove(top, time)];
    for (let node = nodes.pop(), count = 0; node; node = nodes.pop()) {
      const showing = this.#showingOf(node, inherited.pop() ?? SHOWN, time);
      if (this.#isWanted(node, showing)) for (const name of this.#listFetched(node)) sites.push([node, name]);
      node.pushOwnChildren(nodes);
      // Other instances may show a prototype that this one hides.
      while (inherited.length < nodes.length) inherited.push(node.sharedPrototype ? SHOWN : showing);
      if (++count + sites.length < BATCH_SIZE) continue;
      const fetching = this.#fetch(sites, hold);
      fetches.push(fetching);
      // A failure is thrown below.
      fetching.catch(() => {});
      [sites, count] = [[], 0];
      await nextTask();
    }
    await Promise.all([...fetches, this.#fetch(sites, hold)]);
  }

  async #fetch(sites: readonly Site[], hold: Hold): Promise<void> {
    const resolve = ([node, name]: Site) => {
      const resolution = resolveValue(node, name, true);
      if (resolution.source !== 'timeSamples' && resolution.source !== 'valueClips') return;
      this.#varying.set(node, (this.#varying.get(node) ?? new Map()).set(name, resolution));
      resolveValue(node, name, false);
    };
    await fetchFor(this.cache, sites, resolve, hold);
  }

  /** The properties that a clip, or a layer whose values must be fetched, may give the prim. */
  #listFetched(node: PrimNode): readonly string[] {
    const lists = node.clipSites.map(({ clipSet, path }) => clipSet.listDeclared(path));
    for (const { layer, spec } of node.composed.opinions)
      if (this.options.isFetched(layer)) lists.push(spec.propertyNames);
    return lists.length === 1 ? lists[0] : [...new Set(lists.flat())];
  }

  #isWanted(node: PrimNode, { isInvisible, purpose }: Showing): boolean {
    const isShown = !isInvisible && (this.options.purposes?.includes(purpose) ?? true);
    return isShown || !node.composed.definition.isA('Gprim');
  }

  #showingAbove({ parent }: PrimNode, time: number): Showing {
    return parent ? this.#showingOf(parent, this.#showingAbove(parent, time), time) : SHOWN;
  }

  #showingOf(node: PrimNode, above: Showing, time: number): Showing {
    if (!this.options.purposes || above.isInvisible) return above;
    const [visibility, purpose] = [resolveValue(node, 'visibility', true), resolveValue(node, 'purpose', false)];
    const isInvisible = visibility.valueAt(time, HELD) === 'invisible';
    if (visibility.mightBeTimeVarying) this.#gates.set(node, { visibility, isInvisible });
    return { isInvisible, purpose: purpose.source === 'default' ? `${purpose.valueAt(time, HELD)}` : above.purpose };
  }
}
