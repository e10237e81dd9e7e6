import type { ListOp, Path } from '../../sdf/index.ts';
import type { Prim, Stage } from '../../stage/index.ts';
import type { TypedAttribute } from './base.ts';

const IDENTIFIER = 'RiTextureAPI';

/** RenderMan's adjustments to a texture. OpenUSD has dropped this schema, so it is in no registry. */
export class UsdRiTextureAPI {
  static readonly identifier = IDENTIFIER;

  constructor(readonly prim: Prim) {}

  /** `undefined` unless the prim lists the schema. */
  static from(prim: Prim | undefined): UsdRiTextureAPI | undefined {
    const isListed = prim?.getMetadata<ListOp<string>>('apiSchemas')?.apply().includes(IDENTIFIER);
    return prim && isListed ? new UsdRiTextureAPI(prim) : undefined;
  }

  static get(stage: Stage, path: Path | string): UsdRiTextureAPI | undefined {
    return UsdRiTextureAPI.from(stage.getPrimAtPath(path));
  }

  static apply(prim: Prim): UsdRiTextureAPI {
    prim.applyAPI(IDENTIFIER);
    return new UsdRiTextureAPI(prim);
  }

  /** Creates the attribute if the prim lacks it. */
  get gammaAttr(): TypedAttribute<number> {
    return this.#ensure('ri:texture:gamma');
  }

  /** Creates the attribute if the prim lacks it. */
  get saturationAttr(): TypedAttribute<number> {
    return this.#ensure('ri:texture:saturation');
  }

  #ensure(name: string) {
    return this.prim.getAttribute(name) ?? this.prim.createAttribute(name, 'float', { custom: false });
  }
}
