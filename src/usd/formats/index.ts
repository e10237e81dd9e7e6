export { BUILT_IN_FORMATS, USDA_FORMAT, USDZ_FORMAT, withBuiltInFormats } from './built-in-formats.ts';
export { type OpenLayerOptions, openLayer, openLayerSoon, readLayer } from './read-layer.ts';
export type { FileFormat, ReadContext } from './shared/file-format.ts';
export { decodeText, encodeText, encodingOf } from './shared/text-encoding.ts';
export { formatValue } from './usda/format-values.ts';
export { readText } from './usda/read-text.ts';
export { type UsdaOptions, usdaChunks, writeUsda } from './usda/write-usda.ts';
export { writeUsdc } from './usdc/write-usdc.ts';
export { writeUsdz } from './usdz/write-usdz.ts';
