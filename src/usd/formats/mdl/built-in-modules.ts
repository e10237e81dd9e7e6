const BUILT_IN_MODULE =
  /^(?:Omni(?:PBR|Glass|Surface|Hair|Emissive|Ue4|Volume)[\w/]*|SimPBR\w*|UsdPreviewSurface|gltf\/pbr|(?:nvidia|materialx)\/[\w/]+)\.mdl$/;

/** Whether an asset path names an MDL module that comes with the renderer, and so with no scene. */
export const isBuiltInMdlModule = (assetPath: string) => BUILT_IN_MODULE.test(assetPath);
