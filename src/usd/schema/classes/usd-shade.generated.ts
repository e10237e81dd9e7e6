// Generated from the schema table by `npx vitest run src/usd/schema/classes --update`.
import { type AfterPrim, type TypedAttribute, UsdAPISchemaBase, UsdTyped } from './base.ts';
import type { Relationship } from '../../stage/index.ts';
import { bindMaterial, computeBoundMaterial, computeInterfaceInputConsumers, computeTerminalSource, createInput, createOutput, getInput, getInputs, getOutput, getOutputs, getShaderId, unbindAllMaterials } from '../index.ts';

export class UsdShadeConnectableAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'ConnectableAPI';
  getInput(...args: AfterPrim<typeof getInput>) { return getInput(this.prim, ...args); }
  getInputs(...args: AfterPrim<typeof getInputs>) { return getInputs(this.prim, ...args); }
  createInput(...args: AfterPrim<typeof createInput>) { return createInput(this.prim, ...args); }
  getOutput(...args: AfterPrim<typeof getOutput>) { return getOutput(this.prim, ...args); }
  getOutputs(...args: AfterPrim<typeof getOutputs>) { return getOutputs(this.prim, ...args); }
  createOutput(...args: AfterPrim<typeof createOutput>) { return createOutput(this.prim, ...args); }
}

export class UsdShadeCoordSysAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'CoordSysAPI';
  get bindingRel(): Relationship { return this.relationship('coordSys:__INSTANCE_NAME__:binding'); }
}

export class UsdShadeNodeGraph extends UsdTyped {
  static override readonly identifier: string = 'NodeGraph';
  getInput(...args: AfterPrim<typeof getInput>) { return getInput(this.prim, ...args); }
  getInputs(...args: AfterPrim<typeof getInputs>) { return getInputs(this.prim, ...args); }
  createInput(...args: AfterPrim<typeof createInput>) { return createInput(this.prim, ...args); }
  getOutput(...args: AfterPrim<typeof getOutput>) { return getOutput(this.prim, ...args); }
  getOutputs(...args: AfterPrim<typeof getOutputs>) { return getOutputs(this.prim, ...args); }
  createOutput(...args: AfterPrim<typeof createOutput>) { return createOutput(this.prim, ...args); }
  computeInterfaceInputConsumers(...args: AfterPrim<typeof computeInterfaceInputConsumers>) { return computeInterfaceInputConsumers(this.prim, ...args); }
}

export class UsdShadeMaterial extends UsdShadeNodeGraph {
  static override readonly identifier: string = 'Material';
  get displacementAttr(): TypedAttribute<string> { return this.attribute('outputs:displacement'); }
  get surfaceAttr(): TypedAttribute<string> { return this.attribute('outputs:surface'); }
  get volumeAttr(): TypedAttribute<string> { return this.attribute('outputs:volume'); }
  computeTerminalSource(...args: AfterPrim<typeof computeTerminalSource>) { return computeTerminalSource(this.prim, ...args); }
}

export class UsdShadeMaterialBindingAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'MaterialBindingAPI';
  bindMaterial(...args: AfterPrim<typeof bindMaterial>) { return bindMaterial(this.prim, ...args); }
  unbindAllMaterials(...args: AfterPrim<typeof unbindAllMaterials>) { return unbindAllMaterials(this.prim, ...args); }
  computeBoundMaterial(...args: AfterPrim<typeof computeBoundMaterial>) { return computeBoundMaterial(this.prim, ...args); }
}

export class UsdShadeNodeDefAPI extends UsdAPISchemaBase {
  static override readonly identifier: string = 'NodeDefAPI';
  get idAttr(): TypedAttribute<string> { return this.attribute('info:id'); }
  get implementationSourceAttr(): TypedAttribute<'id' | 'sourceAsset' | 'sourceCode'> { return this.attribute('info:implementationSource'); }
  getShaderId(...args: AfterPrim<typeof getShaderId>) { return getShaderId(this.prim, ...args); }
}

export class UsdShadeShader extends UsdTyped {
  static override readonly identifier: string = 'Shader';
  get idAttr(): TypedAttribute<string> { return this.attribute('info:id'); }
  get implementationSourceAttr(): TypedAttribute<'id' | 'sourceAsset' | 'sourceCode'> { return this.attribute('info:implementationSource'); }
  getInput(...args: AfterPrim<typeof getInput>) { return getInput(this.prim, ...args); }
  getInputs(...args: AfterPrim<typeof getInputs>) { return getInputs(this.prim, ...args); }
  createInput(...args: AfterPrim<typeof createInput>) { return createInput(this.prim, ...args); }
  getOutput(...args: AfterPrim<typeof getOutput>) { return getOutput(this.prim, ...args); }
  getOutputs(...args: AfterPrim<typeof getOutputs>) { return getOutputs(this.prim, ...args); }
  createOutput(...args: AfterPrim<typeof createOutput>) { return createOutput(this.prim, ...args); }
  getShaderId(...args: AfterPrim<typeof getShaderId>) { return getShaderId(this.prim, ...args); }
}
