import type { Dictionary, Layer } from '../../sdf/index.ts';
import { buildLayerStack } from './build-layer-stack.ts';
import { innerMap } from './inner-map.ts';
import { type LayerProvider, MissingLayers } from './layer-provider.ts';
import { hasLayer, type LayerStack } from './layer-stack.ts';

/** The layer stacks that references and payloads lead to: one for each root layer and set of expression variables. */
export class LayerStackCache implements LayerProvider {
  private readonly stacks = new Map<Layer, Map<Dictionary, LayerStack>>();
  private readonly identifiers = new Map<Layer, Map<string, string>>();
  private readonly opened = new Set<string>();

  constructor(
    private readonly layers: LayerProvider,
    readonly mutedLayers: ReadonlySet<string>,
  ) {}

  identify(assetPath: string, anchor: Layer): string {
    const known = innerMap(this.identifiers, anchor);
    let identifier = known.get(assetPath);
    if (identifier === undefined) {
      identifier = this.layers.identify(assetPath, anchor);
      known.set(assetPath, identifier);
    }
    return identifier;
  }

  find(identifier: string): Layer | Error | undefined {
    return this.layers.find(identifier);
  }

  open(rootLayer: Layer, referrer: LayerStack): LayerStack | MissingLayers {
    const overrides = referrer.expressionVariables;
    const known = innerMap(this.stacks, rootLayer);
    this.opened.add(rootLayer.identifier);
    const stack =
      known.get(overrides) ?? buildLayerStack({ rootLayer, overrides, layers: this, mutedLayers: this.mutedLayers });
    if (!(stack instanceof MissingLayers)) known.set(overrides, stack);
    return stack;
  }

  /** Whether some arc has led to this layer. */
  isOpen(identifier: string): boolean {
    return this.opened.has(identifier);
  }

  lacksAll({ identifiers }: MissingLayers): boolean {
    return !identifiers.some((identifier) => this.find(identifier));
  }

  /** Drops the layer stacks that include `layer`. */
  forget(layer: Layer): void {
    for (const known of this.stacks.values()) {
      for (const [overrides, stack] of known) if (hasLayer(stack, layer)) known.delete(overrides);
    }
  }
}
