// Generated from the schema table by `npx vitest run src/usd/schema/classes --update`.
import { type AfterPrim, type TypedAttribute, UsdAPISchemaBase } from './base.ts';
import { computeInterfaceInputConsumers, createRiAttribute, getCoordinateSystem, getModelCoordinateSystems, getRiAttribute, getRiAttributes, getRiShader, setCoordinateSystem, setRiShader } from '../index.ts';

export class UsdRiMaterialAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'RiMaterialAPI';
  get displacementAttr(): TypedAttribute<string> { return this.attribute('outputs:ri:displacement'); }
  get surfaceAttr(): TypedAttribute<string> { return this.attribute('outputs:ri:surface'); }
  get volumeAttr(): TypedAttribute<string> { return this.attribute('outputs:ri:volume'); }
  getRiShader(...args: AfterPrim<typeof getRiShader>) { return getRiShader(this.prim, ...args); }
  setRiShader(...args: AfterPrim<typeof setRiShader>) { return setRiShader(this.prim, ...args); }
  computeInterfaceInputConsumers(...args: AfterPrim<typeof computeInterfaceInputConsumers>) { return computeInterfaceInputConsumers(this.prim, ...args); }
}

export class UsdRiStatementsAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'StatementsAPI';
  createRiAttribute(...args: AfterPrim<typeof createRiAttribute>) { return createRiAttribute(this.prim, ...args); }
  getRiAttribute(...args: AfterPrim<typeof getRiAttribute>) { return getRiAttribute(this.prim, ...args); }
  getRiAttributes(...args: AfterPrim<typeof getRiAttributes>) { return getRiAttributes(this.prim, ...args); }
  setCoordinateSystem(...args: AfterPrim<typeof setCoordinateSystem>) { return setCoordinateSystem(this.prim, ...args); }
  getCoordinateSystem(...args: AfterPrim<typeof getCoordinateSystem>) { return getCoordinateSystem(this.prim, ...args); }
  getModelCoordinateSystems(...args: AfterPrim<typeof getModelCoordinateSystems>) { return getModelCoordinateSystems(this.prim, ...args); }
}
