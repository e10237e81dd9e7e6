import { Path } from '../paths/path.ts';
import { LayerOffset } from './layer-offset.ts';
import { type Dictionary, valuesEqual } from './values.ts';

/** A prim of another layer, loaded on request. An empty asset path means this layer stack; an empty prim path, the default prim. */
export class Payload {
  constructor(
    readonly assetPath = '',
    readonly primPath = Path.empty,
    readonly layerOffset = LayerOffset.identity,
  ) {}

  equals(other: Payload): boolean {
    return (
      this.assetPath === other.assetPath &&
      this.primPath === other.primPath &&
      this.layerOffset.equals(other.layerOffset)
    );
  }
}

/** Like a payload, but always loaded, and with room for the author's own data. */
export class Reference extends Payload {
  constructor(
    assetPath?: string,
    primPath?: Path,
    layerOffset?: LayerOffset,
    readonly customData?: Dictionary,
  ) {
    super(assetPath, primPath, layerOffset);
  }

  override equals(other: Reference): boolean {
    return super.equals(other) && valuesEqual(this.customData, other.customData);
  }
}
