import { expect, test } from 'vitest';
import { Stage } from '../../stage/index.ts';
import {
  UsdCollectionAPI,
  UsdGeomGprim,
  UsdGeomMesh,
  UsdGeomPrimvarsAPI,
  UsdGeomSphere,
  UsdGeomVisibilityAPI,
  UsdLuxShapingAPI,
  UsdLuxSphereLight,
  UsdMediaAssetPreviewsAPI,
  UsdRiMaterialAPI,
  UsdRiSplineAPI,
  UsdRiStatementsAPI,
  UsdRiTextureAPI,
  UsdShadeMaterial,
  UsdShadeShader,
} from './index.ts';

const newPrim = (type = 'Xform') => Stage.createInMemory().definePrim('/A', type);

test('a typed class authors, reads and computes', () => {
  const stage = Stage.createInMemory();
  const ball = UsdGeomSphere.define(stage, '/Ball');
  ball.radiusAttr.set(2);
  ball.addXformOp('translateX').set(5);
  expect(ball.computeWorldBound().computeAlignedRange().toArray()).toEqual([3, -2, -2, 7, 2, 2]);
  expect(ball.getSchemaAttributeNames()).toEqual(expect.arrayContaining(['radius', 'visibility']));
  expect(UsdGeomGprim.get(stage, '/Ball').doubleSidedAttr.get()).toBe(false);
  expect(UsdGeomMesh.from(ball.prim)).toBeUndefined();
  expect(() => UsdGeomGprim.define(stage, '/Other')).toThrow('abstract');
});

test('an API class needs its schema applied, unless it is a non-applied one', () => {
  const light = new UsdLuxSphereLight(newPrim('SphereLight'));
  expect(light.intensityAttr.get()).toBe(1);
  expect(UsdLuxShapingAPI.from(light.prim)).toBeUndefined();
  expect(() => new UsdLuxShapingAPI(light.prim).shapingConeAngleAttr).toThrow('does not have the schema ShapingAPI');
  expect(UsdLuxShapingAPI.apply(light.prim).shapingConeAngleAttr.get()).toBe(90);
  expect(UsdCollectionAPI.from(light.prim, 'lightLink').includeRootAttr.get()).toBe(true);
  expect(UsdGeomPrimvarsAPI.from(light.prim).getPrimvars()).toEqual([]);
  expect([light.prim, newPrim('Material')].map((prim) => UsdGeomVisibilityAPI.canApply(prim))).toEqual([true, false]);
});

test('a thumbnail joins the asset info that is there', () => {
  const previews = new UsdMediaAssetPreviewsAPI(newPrim());
  previews.setDefaultThumbnail('old.png');
  previews.setDefaultThumbnail('new.png');
  expect(previews.getDefaultThumbnail().path).toBe('new.png');
});

test('RenderMan outputs connect to shaders', () => {
  const stage = Stage.createInMemory();
  const material = UsdRiMaterialAPI.apply(UsdShadeMaterial.define(stage, '/M').prim);
  const shader = UsdShadeShader.define(stage, '/M/S');
  material.setRiShader('surface', '/M/S');
  expect([material.getRiShader('surface'), material.getRiShader('volume')]).toEqual([shader.prim, undefined]);
});

test('RenderMan attributes are primvars, and coordinate systems are listed on their model', () => {
  const model = newPrim();
  model.setMetadata('kind', 'component');
  const statements = new UsdRiStatementsAPI(model.stage.definePrim('/A/B', 'Xform'));
  expect(statements.createRiAttribute('tint', 'color').typeName).toBe('color3f');
  statements.createRiAttribute('rate', 'float', 'dice');
  expect(statements.getRiAttributes('dice').map(({ name }) => name)).toEqual(['primvars:ri:attributes:dice:rate']);
  statements.setCoordinateSystem('hand', { scoped: true });
  expect([statements.getCoordinateSystem({ scoped: true }), statements.getCoordinateSystem()]).toEqual([
    'hand',
    undefined,
  ]);
  expect(new UsdRiStatementsAPI(model).getModelCoordinateSystems({ scoped: true }).map(String)).toEqual(['/A/B']);
});

test('a RenderMan spline says what is wrong with it', () => {
  const spline = new UsdRiSplineAPI(newPrim(), 'ramp', 'color3f[]');
  spline.interpolationAttr.set('linear');
  spline.positionsAttr.set(Float32Array.of(0, 1));
  spline.valuesAttr.set(Float32Array.of(1, 0, 0));
  expect(spline.validate()).toBe('There are 1 values for 2 positions.');
  spline.valuesAttr.set(Float32Array.of(1, 0, 0, 0, 1, 0));
  expect(spline.validate()).toBeUndefined();
});

test('TextureAPI works although no registry has it', () => {
  const prim = newPrim('Shader');
  expect(UsdRiTextureAPI.from(prim)).toBeUndefined();
  UsdRiTextureAPI.apply(prim).gammaAttr.set(2);
  expect(UsdRiTextureAPI.get(prim.stage, '/A').gammaAttr.get()).toBe(2);
});
