import { Layer, Path, type Payload, type PrimSpec } from '../../sdf/index.ts';
import { CompositionLimitError } from '../errors/errors.ts';
import { COMPOSITION_LIMITS } from '../errors/limits.ts';
import { expand } from '../expressions/expand.ts';
import { MissingLayers } from '../layer-stacks/layer-provider.ts';
import { type LayerStack, opinionsAt } from '../layer-stacks/layer-stack.ts';
import type { LayerStackCache } from '../layer-stacks/layer-stack-cache.ts';

/** Small stages are never measured. Larger ones are, each time that they have doubled. */
const FIRST_CHECK = 1 << 15;
/** Prims for each spec, from which on it is worth fetching layers just to see how far the growth goes. */
const SUSPICIOUS_GROWTH = 500;

/** Counts the prims that specs bring in, visiting each spec once however often it is used. */
class Estimate {
  readonly missing = new Set<string>();
  readonly sizes = new Map<PrimSpec, number>();
  largest = 0;

  constructor(
    private readonly layerStacks: LayerStackCache,
    private readonly followsPayloads: boolean,
    private readonly opensLayers: boolean,
  ) {}

  measureSite(layerStack: LayerStack, path: Path, depth = 0): number {
    const sizes = opinionsAt(layerStack, path).map(({ spec }) => this.measure(spec, layerStack, depth));
    return Math.max(0, ...sizes);
  }

  /** The number of prims below `spec`. */
  private measure(spec: PrimSpec, layerStack: LayerStack, depth: number): number {
    const known = this.sizes.get(spec);
    if (known !== undefined || depth > COMPOSITION_LIMITS.primDepth || spec.getField('active') === false)
      return known ?? 0;
    // A cycle adds nothing.
    this.sizes.set(spec, 0);
    const measure = (other: PrimSpec) => this.measure(other, layerStack, depth + 1);
    let size = spec.hasOptionalFields ? this.measureArcs(spec, layerStack, depth + 1) : 0;
    for (const child of spec.children) size += 1 + measure(child);
    for (const { variants } of spec.variantSets)
      size += variants.reduce((most, each) => Math.max(most, measure(each)), 0);
    this.largest = Math.max(this.largest, size);
    if (spec.getField('instanceable')) return 0;
    this.sizes.set(spec, size);
    return size;
  }

  private measureArcs(spec: PrimSpec, layerStack: LayerStack, depth: number): number {
    const list = <T>(edit: { apply(): readonly T[] } | undefined) => edit?.apply() ?? [];
    const payloads = this.followsPayloads ? list(spec.getField('payload')) : [];
    let size = 0;
    for (const arc of [...list(spec.getField('references')), ...payloads]) {
      const target = this.findLayerStack(arc, spec, layerStack);
      if (target)
        size += this.measureSite(target, arc.primPath.isEmpty ? target.rootLayer.defaultPrimPath : arc.primPath, depth);
    }
    for (const path of [...list(spec.getField('inheritPaths')), ...list(spec.getField('specializes'))]) {
      size += this.measureSite(layerStack, path, depth);
    }
    return size;
  }

  private findLayerStack(arc: Payload, spec: PrimSpec, referrer: LayerStack): LayerStack | undefined {
    if (arc.assetPath === '') return referrer;
    const { layerStacks } = this;
    const assetPath = expand(arc.assetPath, referrer.expressionVariables, spec);
    const asset = assetPath && layerStacks.identify(assetPath, spec.layer);
    if (!asset || layerStacks.mutedLayers.has(asset) || !(this.opensLayers || layerStacks.isOpen(asset)))
      return undefined;
    const layer = layerStacks.find(asset) ?? new MissingLayers([asset]);
    const found = layer instanceof Layer ? layerStacks.open(layer, referrer) : layer;
    if (found instanceof MissingLayers) for (const identifier of found.identifiers) this.missing.add(identifier);
    return found instanceof MissingLayers || found instanceof Error ? undefined : found;
  }
}

/** Refuses a stage whose references multiply, long before its prims have filled the memory. */
export class GrowthGuard {
  /** Payloads count only while all of them are loaded. */
  followsPayloads = true;
  private count = 0;
  private nextCheck = FIRST_CHECK;
  private waiting: MissingLayers | undefined;

  constructor(private readonly layerStacks: LayerStackCache) {}

  /** Counts one more prim. Throws, or names the layers that it needs to decide. */
  admitPrim(stageLayers: LayerStack): MissingLayers | undefined {
    if (++this.count < this.nextCheck) return undefined;
    if (this.waiting && this.layerStacks.lacksAll(this.waiting)) return this.waiting;
    const known = this.estimate(stageLayers, false);
    const { missing } = known.largest > SUSPICIOUS_GROWTH * known.sizes.size ? this.estimate(stageLayers, true) : known;
    this.waiting = missing.size > 0 ? new MissingLayers([...missing]) : undefined;
    if (!this.waiting) this.nextCheck = 2 * this.count;
    return this.waiting;
  }

  private estimate(stageLayers: LayerStack, opensLayers: boolean): Estimate {
    const estimate = new Estimate(this.layerStacks, this.followsPayloads, opensLayers);
    estimate.measureSite(stageLayers, Path.root);
    const { prims } = COMPOSITION_LIMITS;
    if (estimate.largest <= prims) return estimate;
    const reason = `Its references multiply to more than ${prims} prims. Make the prims that repeat instanceable.`;
    throw new CompositionLimitError(stageLayers.rootLayer.identifier, reason);
  }
}
