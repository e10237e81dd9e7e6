export { openLayer, openLayerSync, readLayer } from './read-layer.ts';
