import { type Dictionary, Layer, LayerOffset, Path, type SubLayer, valuesEqual } from '../../sdf/index.ts';
import { type CompositionError, CompositionLimitError, type ReportError } from '../errors/errors.ts';
import { COMPOSITION_LIMITS } from '../errors/limits.ts';
import { expand } from '../expressions/expand.ts';
import { Relocates } from '../mapping/relocates.ts';
import { type LayerProvider, MissingLayers } from './layer-provider.ts';
import type { LayerStack, LayerStackEntry } from './layer-stack.ts';

export interface LayerStackRequest {
  readonly rootLayer: Layer;
  readonly sessionLayer?: Layer;
  /** The expression variables of the layer stack that refers to this one. */
  readonly overrides: Dictionary;
  readonly layers: LayerProvider;
  readonly mutedLayers: ReadonlySet<string>;
}

/** Whether time can be mapped through `offset` in both directions. */
export function isUsableOffset(offset: LayerOffset): boolean {
  return offset === LayerOffset.identity || (offset.isValid && offset.inverse().isValid);
}

/** `offset` for an inner layer whose time codes run at another rate than those of the outer one. */
export function withRates(offset: LayerOffset, outerRate: number, innerRate: number): LayerOffset {
  return outerRate === innerRate ? offset : new LayerOffset(offset.offset, (offset.scale * outerRate) / innerRate);
}

/** Gives `overrides` itself if the layers add nothing, so that equal layer stacks are found by identity. */
function composeVariables({ rootLayer, sessionLayer, overrides }: LayerStackRequest): Dictionary {
  const weakestFirst = [
    rootLayer.getField('expressionVariables'),
    sessionLayer?.getField('expressionVariables'),
    overrides,
  ];
  const composed = new Map(weakestFirst.flatMap((variables) => [...(variables ?? [])]));
  return valuesEqual(composed, overrides) ? overrides : composed;
}

function stackRate(rootLayer: Layer, sessionLayer: Layer | undefined): number {
  return (
    sessionLayer?.getField('timeCodesPerSecond') ??
    rootLayer.getField('timeCodesPerSecond') ??
    sessionLayer?.getField('framesPerSecond') ??
    rootLayer.timeCodesPerSecond
  );
}

class LayerStackBuilder {
  private readonly entries: LayerStackEntry[] = [];
  private readonly errors: CompositionError[] = [];
  private readonly muted = new Set<string>();
  private readonly missing = new Set<string>();
  private readonly ancestors = new Set<Layer>();
  private readonly variables: Dictionary;
  private sessionOwner: string | undefined;
  private readonly report: ReportError = (error) => this.errors.push({ ...error, path: Path.root });

  constructor(private readonly request: LayerStackRequest) {
    this.variables = composeVariables(request);
  }

  build(): LayerStack | MissingLayers {
    const { rootLayer, sessionLayer } = this.request;
    const session = sessionLayer && !this.isMuted(sessionLayer.identifier) ? sessionLayer : undefined;
    const timeCodesPerSecond = stackRate(rootLayer, session);
    const addTop = (layer: Layer) =>
      this.add({
        layer,
        offset: withRates(LayerOffset.identity, timeCodesPerSecond, layer.timeCodesPerSecond),
        depth: 0,
      });
    if (session) addTop(session);
    this.sessionOwner = this.entries
      .map(({ layer }) => layer.getField('sessionOwner'))
      .find((owner) => owner !== undefined);
    addTop(rootLayer);
    if (this.missing.size > 0) return new MissingLayers([...this.missing]);
    const { entries, errors, variables: expressionVariables, muted: mutedLayers } = this;
    const layers = entries.map(({ layer }) => layer);
    const relocates = Relocates.collect(layers, this.report);
    return {
      rootLayer,
      sessionLayer,
      entries,
      timeCodesPerSecond,
      expressionVariables,
      relocates,
      mutedLayers,
      errors,
    };
  }

  private add(entry: LayerStackEntry): void {
    const { layersPerStack, nesting } = COMPOSITION_LIMITS;
    if (this.entries.push(entry) > layersPerStack) this.refuse(`It has more than ${layersPerStack} sublayers.`);
    if (entry.depth > nesting) this.refuse(`Its sublayers are nested more than ${nesting} deep.`);
    this.ancestors.add(entry.layer);
    const subLayers = entry.layer.subLayers.flatMap((subLayer) => this.open(subLayer, entry) ?? []);
    for (const subLayer of this.ownedFirst(entry.layer, subLayers)) this.add(subLayer);
    this.ancestors.delete(entry.layer);
  }

  private open({ assetPath, layerOffset }: SubLayer, parent: LayerStackEntry): LayerStackEntry | undefined {
    const expanded = expand(assetPath, this.variables, parent.layer.pseudoRoot, this.report);
    if (!expanded) return undefined;
    const asset = this.request.layers.identify(expanded, parent.layer);
    if (this.isMuted(asset)) return undefined;
    const layer = this.request.layers.find(asset);
    const where = { layer: parent.layer.identifier, asset };
    const subject = `The sublayer @${expanded}@ of @${where.layer}@`;
    if (!layer) this.missing.add(asset);
    else if (!(layer instanceof Layer)) {
      const message = `${subject} cannot be opened. ${layer.message}`;
      this.report({ code: 'unresolved-asset', ...where, message, cause: layer });
    } else if (this.ancestors.has(layer)) {
      this.report({ code: 'sublayer-cycle', ...where, message: `${subject} is left out, since it includes itself.` });
    } else {
      const usable = isUsableOffset(layerOffset);
      if (!usable)
        this.report({ code: 'invalid-offset', ...where, message: `${subject} has an unusable time offset.` });
      const local = withRates(
        usable ? layerOffset : LayerOffset.identity,
        parent.layer.timeCodesPerSecond,
        layer.timeCodesPerSecond,
      );
      return { layer, offset: parent.offset.compose(local), depth: parent.depth + 1 };
    }
    return undefined;
  }

  /** The sublayer that belongs to the session's owner is the strongest. */
  private ownedFirst(parent: Layer, subLayers: readonly LayerStackEntry[]): readonly LayerStackEntry[] {
    const { sessionOwner } = this;
    if (!sessionOwner || !parent.getField('hasOwnedSubLayers')) return subLayers;
    const owned = subLayers.filter(({ layer }) => layer.getField('owner') === sessionOwner);
    if (owned.length > 1) {
      const message = `More than one sublayer of @${parent.identifier}@ has the owner "${sessionOwner}".`;
      this.report({ code: 'sublayer-ownership', layer: parent.identifier, message });
    }
    return [...new Set([...owned, ...subLayers])];
  }

  private isMuted(identifier: string): boolean {
    if (this.request.mutedLayers.has(identifier)) this.muted.add(identifier);
    return this.muted.has(identifier);
  }

  private refuse(reason: string): never {
    throw new CompositionLimitError(this.request.rootLayer.identifier, reason);
  }
}

export function buildLayerStack(request: LayerStackRequest): LayerStack | MissingLayers {
  return new LayerStackBuilder(request).build();
}
