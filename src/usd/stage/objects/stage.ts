import { MAX_WHOLE_BYTES, type Resolver } from '../../ar/index.ts';
import { copyLayer, type FieldValue, Layer, Path } from '../../sdf/index.ts';
import { ChangeTracker } from '../changes/change-tracker.ts';
import { EditTarget } from '../changes/edit-target.ts';
import type { SchemaRegistry } from '../definitions/index.ts';
import type { StageLoadRules } from '../inputs/load-rules.ts';
import { StagePopulationMask } from '../inputs/population-mask.ts';
import { parsePrimPath } from '../inputs/prim-paths.ts';
import type { Interpolation, StageOptions } from '../inputs/stage-options.ts';
import type { StageChange } from '../population/change-notices.ts';
import type { Diagnostic } from '../population/diagnostic.ts';
import type { StageCore } from '../population/stage-core.ts';
import { compositionErrors, otherDiagnostics } from '../population/stage-diagnostics.ts';
import { Prefetcher } from '../prefetch/prefetcher.ts';
import type { Attribute } from './attribute.ts';
import { openCore, openCoreSync } from './open-core.ts';
import { type Prim, primOf } from './prim.ts';
import { type PrimFilter, PrimRange } from './prim-range.ts';
import type { Relationship } from './relationship.ts';

/** The scene that a root layer and all it names compose to. Reading never waits; opening and loading may. */
export class Stage {
  /** The root layer at first. Direct edits of any layer in use reach the stage too. */
  editTarget: EditTarget;
  readonly pseudoRoot: Prim;
  readonly #core: StageCore;
  readonly #prefetcher: Prefetcher;

  private constructor(core: StageCore) {
    this.#core = core;
    this.#prefetcher = new Prefetcher(core, false);
    this.pseudoRoot = primOf(this, core.root);
    this.editTarget = new EditTarget(core.rootLayer);
  }

  /** Fetches layers in parallel and composes every prim, in time slices. Rejects only if the root or session layer fails. */
  static async open(root: string | Layer, options: StageOptions = {}): Promise<Stage> {
    return new Stage(await openCore(root, options));
  }

  /** For resolvers that read synchronously, and for layers that name no files. Prims compose as they are asked for. */
  static openSync(root: string | Layer, options: StageOptions = {}): Stage {
    return new Stage(openCoreSync(root, options));
  }

  static createInMemory(options?: StageOptions): Stage {
    return Stage.openSync(Layer.createAnonymous('root.usda'), options);
  }

  /** @internal Another stage over this one's layers, edits included, that differs from it only in `options`. */
  async fork(options: StageOptions): Promise<Stage> {
    const { rootLayer, sessionLayer, mask, mutedLayers, loadRules: load, layers } = this.#core;
    const openLayers = [...layers.entries.values()].filter((layer) => layer instanceof Layer);
    const same = {
      ...this.#core.options,
      signal: undefined,
      onProgress: undefined,
      onLayerDropped: undefined,
      sessionLayer,
      mask,
      mutedLayers,
      load,
    };
    const stage = await Stage.open(rootLayer, { ...same, openLayers, ...options });
    stage.interpolation = this.interpolation;
    return stage;
  }

  get rootLayer(): Layer {
    return this.#core.rootLayer;
  }

  get sessionLayer(): Layer {
    return this.#core.sessionLayer;
  }

  get resolver(): Resolver {
    return this.#core.layers.resolver;
  }

  get registry(): SchemaRegistry {
    return this.#core.registry;
  }

  get defaultPrim(): Prim | undefined {
    return this.getPrimAtPath(this.rootLayer.defaultPrimPath);
  }

  /** Any prim: inactive, abstract, an instance proxy, or in a prototype. */
  getPrimAtPath(path: Path | string): Prim | undefined {
    const parsed = typeof path === 'string' ? Path.tryParse(path) : path;
    const node = parsed && this.#core.findNode(parsed);
    return node && primOf(this, node);
  }

  getPropertyAtPath(path: Path | string): Attribute | Relationship | undefined {
    const parsed = typeof path === 'string' ? Path.tryParse(path) : path;
    return parsed?.isPropertyPath ? this.getPrimAtPath(parsed.parent)?.getProperty(parsed.name) : undefined;
  }

  getAttributeAtPath(path: Path | string): Attribute | undefined {
    const property = this.getPropertyAtPath(path);
    return property?.kind === 'attribute' ? property : undefined;
  }

  getRelationshipAtPath(path: Path | string): Relationship | undefined {
    const property = this.getPropertyAtPath(path);
    return property?.kind === 'relationship' ? property : undefined;
  }

  /** Depth first, without the pseudo-root and the prototypes. */
  traverse(filter?: PrimFilter): PrimRange {
    return new PrimRange(this.pseudoRoot.getChildren(filter), filter);
  }

  /** It composes every arc of the stage. */
  getPrototypes(): Prim[] {
    this.#core.composeAllArcs();
    return this.#core.prototypes.roots.map((root) => primOf(this, root));
  }

  /** From the session layer, or else the root layer, or else the schemas' fallback. `T` is not checked. */
  getMetadata<T = FieldValue>(field: string): T | undefined {
    return this.pseudoRoot.getMetadata<T>(field);
  }

  /** Throws unless the edit target is the root or the session layer. */
  setMetadata(field: string, value: FieldValue | undefined): void {
    const { layer } = this.editTarget;
    if (layer === this.rootLayer || layer === this.sessionLayer) layer.setField(field, value);
    else throw new Error(`A stage's metadata belongs in its root or session layer, not in ${layer.identifier}.`);
  }

  get startTimeCode(): number {
    return this.#findNumber('startTimeCode', 'startFrame') ?? 0;
  }

  get endTimeCode(): number {
    return this.#findNumber('endTimeCode', 'endFrame') ?? 0;
  }

  get hasAuthoredTimeCodeRange(): boolean {
    return (
      this.#findNumber('startTimeCode', 'startFrame') !== undefined &&
      this.#findNumber('endTimeCode', 'endFrame') !== undefined
    );
  }

  get timeCodesPerSecond(): number {
    return this.#findNumber('timeCodesPerSecond') ?? this.framesPerSecond;
  }

  get framesPerSecond(): number {
    return this.#findNumber('framesPerSecond') ?? 24;
  }

  get upAxis(): 'Y' | 'Z' {
    return this.getMetadata('upAxis') === 'Z' ? 'Z' : 'Y';
  }

  get metersPerUnit(): number {
    return this.#findNumber('metersPerUnit') ?? 0.01;
  }

  /** How values between time samples are found. */
  get interpolation(): Interpolation {
    return this.#core.interpolation;
  }

  set interpolation(interpolation: Interpolation) {
    if (interpolation === this.interpolation) return;
    this.#core.interpolation = interpolation;
    this.#core.revision++;
    this.batch(() => this.#core.notices.resynced.add(Path.root));
  }

  /** Strongest first, session layers included. */
  getLayerStack(): Layer[] {
    return this.#core.layerStacks[0]?.entries.map(({ layer }) => layer) ?? [];
  }

  /** Every layer that the composed stage uses, with the value clips read so far. */
  getUsedLayers(): Layer[] {
    return this.#core.usedLayers();
  }

  /** @internal Each layer that was asked for, in use or not, or why it could not be read. */
  get layersRead(): ReadonlyMap<string, Layer | Error> {
    return this.#core.layers.entries;
  }

  /** @internal Counts the reads of samples, splines and clips. Work that leaves it alone holds for every numeric time. */
  get animatedReads(): number {
    return this.#core.animatedReads;
  }

  /** @internal False spares a search of the stage. Ask once it has settled, so that its layers are read. */
  mayHavePrimOfType(schemaType: string): boolean {
    return this.#core.hasSpecOfType(schemaType);
  }

  getCompositionErrors(): Diagnostic[] {
    return compositionErrors(this.#core);
  }

  /** Composition errors, and what else has been met so far, such as an unreadable clip. */
  getDiagnostics(): Diagnostic[] {
    return [...this.getCompositionErrors(), ...otherDiagnostics(this.#core)];
  }

  /**
   * Fetches the value clips that reading at `time` needs, or without a time all of them. Until then they have no values.
   * With a `sparse` resolver it fetches the ranges too, and what it fetched for an earlier time may then be dropped.
   */
  async prefetch(time?: number, signal?: AbortSignal): Promise<void> {
    await (time === undefined ? this.#prefetcher.fetchAll() : this.#prefetcher.fetch(time));
    signal?.throwIfAborted();
  }

  /** @internal Whether reading at other times may take downloads: it has clips, or a file large enough for ranges. */
  get mayStream(): boolean {
    const isLarge = (read: Layer | Error) =>
      !(read instanceof Error) && (read.storage.ranges !== undefined || read.storage.holds > MAX_WHOLE_BYTES);
    return this.#core.clipOwners.size > 0 || [...this.layersRead.values()].some(isLarge);
  }

  /** @internal For imaging, which fetches all that it draws, and reads ahead. Dispose of it. */
  createPrefetcher(): Prefetcher {
    return new Prefetcher(this.#core, true);
  }

  /** @internal Keeps a clip that is at hand from leaving the cache. */
  keepLayer(identifier: string): void {
    if (this.layersRead.has(identifier)) this.#core.layers.find(identifier);
  }

  /** Resolves once the layers that edits called for are fetched and composed. They arrive as further changes. */
  settle(): Promise<void> {
    return this.#core.population.settle();
  }

  get loadRules(): StageLoadRules {
    return this.#core.loadRules;
  }

  setLoadRules(rules: StageLoadRules): Promise<void> {
    const former = this.#core.loadRules;
    this.#core.loadRules = rules;
    new ChangeTracker(this.#core).loadRulesChanged(former);
    return this.settle();
  }

  /** Loads the payloads of a prim, its ancestors and, unless told otherwise, its descendants. */
  load(path: Path | string = Path.root, { descendants = true } = {}): Promise<void> {
    return this.setLoadRules(this.loadRules.with(path, descendants ? 'all' : 'only'));
  }

  unload(path: Path | string = Path.root): Promise<void> {
    return this.setLoadRules(this.loadRules.with(path, 'none'));
  }

  get populationMask(): StagePopulationMask {
    return this.#core.mask;
  }

  setPopulationMask(mask: StagePopulationMask): Promise<void> {
    this.#core.mask = mask;
    this.#core.recomposeAll();
    return this.settle();
  }

  /** Widens the mask to all that its prims' relationships and connections lead to, directly or not. */
  async expandPopulationMask(filter?: PrimFilter): Promise<void> {
    await this.settle();
    const mask = this.populationMask;
    if (mask.includesSubtree(Path.root)) return;
    const outside = [...this.traverse(filter)]
      .flatMap((prim) => prim.getProperties())
      .flatMap((property) => (property.kind === 'attribute' ? property.getConnections() : property.getTargets()))
      .filter((path) => !mask.includes(path));
    if (outside.length === 0) return;
    await this.setPopulationMask(mask.union(new StagePopulationMask(outside.map((path) => path.primPath))));
    await this.expandPopulationMask(filter);
  }

  get mutedLayers(): ReadonlySet<string> {
    return this.#core.mutedLayers;
  }

  /** Composes as if the layer were empty. The root layer cannot be muted. */
  muteLayer(identifier: string): Promise<void> {
    return this.#mute([...this.mutedLayers, identifier]);
  }

  unmuteLayer(identifier: string): Promise<void> {
    const unmuted = this.#core.layers.identify(identifier, this.rootLayer);
    return this.#mute([...this.mutedLayers].filter((other) => other !== unmuted));
  }

  /**
   * Reads the given layers again, or all but the session layer, and retries those that failed. Edits in them are lost.
   * A layer that can no longer be read stays as it was, and the first such error is thrown at the end.
   */
  async reload(identifiers?: Iterable<string>): Promise<void> {
    const { layers } = this.#core;
    const wanted =
      identifiers ?? [...layers.entries.keys()].filter((identifier) => identifier !== this.sessionLayer.identifier);
    const known = [...wanted].filter((identifier) => layers.entries.has(identifier) && !identifier.startsWith('anon:'));
    const fresh = await Promise.all(known.map((identifier) => layers.read(identifier)));
    this.batch(() => {
      // Forgetting first spares each copied spec a recomposition of its own.
      this.#core.recomposeAll();
      for (const [at, identifier] of known.entries()) layers.replace(identifier, fresh[at]);
      this.#core.recomposeAll();
    });
    await this.settle();
    const failure = fresh.find((layer, at) => layer instanceof Error && layers.entries.get(known[at]) instanceof Layer);
    if (failure) throw failure;
  }

  /** Gives a layer of this stage the content of another, as one change. */
  replaceLayerContent(layer: Layer, content: Layer): Promise<void> {
    this.batch(() => copyLayer(content, layer));
    return this.settle();
  }

  /** Defines a prim, and any ancestor that is not defined, at the edit target. */
  definePrim(path: Path | string, typeName = ''): Prim {
    const primPath = parsePrimPath(path);
    return this.batch(() => {
      for (const prefix of primPath.prefixes()) {
        const prim = this.getPrimAtPath(prefix);
        const type = prefix === primPath ? typeName : '';
        if (prim?.isDefined && (!type || prim.typeName === type)) continue;
        const spec = this.editTarget.layer.ensurePrim(this.getEditPath(prefix));
        spec.setField('specifier', 'def');
        if (type) spec.setField('typeName', type);
      }
      return this.#requirePrim(primPath);
    });
  }

  /** The prim at `path`, made as an over if there is none. */
  overridePrim(path: Path | string): Prim {
    const primPath = parsePrimPath(path);
    if (!this.getPrimAtPath(primPath)) this.batch(() => this.editTarget.layer.ensurePrim(this.getEditPath(primPath)));
    return this.#requirePrim(primPath);
  }

  /** Removes the edit target's opinions only, so the prim may remain. */
  removePrim(path: Path | string): void {
    const { parent, name } = this.getEditPath(parsePrimPath(path));
    this.editTarget.layer.getPrimAtPath(parent)?.removeChild(name);
  }

  /** Where the edit target keeps a prim or property. Throws within instances and prototypes, which take no edits. */
  getEditPath(path: Path): Path {
    let prim: Prim | undefined = this.pseudoRoot;
    for (const prefix of path.primPath.prefixes()) {
      const isInInstance = prim?.isInstance;
      prim = prim && this.getPrimAtPath(prefix);
      if (isInInstance || prim?.isPrototype) throw new Error(`<${path}> cannot be edited: instances share it.`);
    }
    return this.editTarget.mapPath(path);
  }

  /** Returns a function that stops the listening. */
  onChange(listener: (change: StageChange) => void): () => void {
    const { listeners } = this.#core.notices;
    listeners.add(listener);
    return () => listeners.delete(listener);
  }

  /** Makes several edits with one notice at the end. */
  batch<T>(edit: () => T): T {
    return this.#core.notices.batch(edit);
  }

  /** Cancels fetches, and stops following the layers. */
  close(): void {
    this.#core.close();
    this.#prefetcher.dispose();
  }

  #mute(identifiers: string[]): Promise<void> {
    this.#core.setMutedLayers(identifiers);
    this.#core.recomposeAll();
    return this.settle();
  }

  #requirePrim(path: Path): Prim {
    const prim = this.getPrimAtPath(path);
    if (prim) return prim;
    throw new Error(
      `<${path}> was authored, but is not on the stage: an ancestor is inactive, or the mask leaves it out.`,
    );
  }

  /** Each layer is asked for all of `fields` before the next layer is. */
  #findNumber(...fields: string[]): number | undefined {
    const values = this.#core.metadataLayers.flatMap((layer) => fields.map((field) => layer.getField(field)));
    return values.find((value) => typeof value === 'number');
  }
}
