export { openLayer, openLayerSync, readLayer } from './read-layer.ts';
export { formatValue } from './usda/format-values.ts';
export { type UsdaOptions, usdaChunks, writeUsda } from './usda/write-usda.ts';
