export { openLayer, openLayerSync, readLayer } from './read-layer.ts';
export { formatValue } from './usda/format-values.ts';
export { type UsdaOptions, usdaChunks, writeUsda } from './usda/write-usda.ts';
export { writeUsdc } from './usdc/write-usdc.ts';
export { writeUsdz } from './usdz/write-usdz.ts';
