export * from './all.generated.ts';
export { type TypedAttribute, UsdAPISchemaBase, UsdSchemaBase, UsdTyped } from './base.ts';
export { UsdRiSplineAPI } from './usd-ri-spline.ts';
export { UsdRiTextureAPI } from './usd-ri-texture.ts';
