import type { Layer } from '../../usd/sdf/index.ts';
import type { Stage } from '../../usd/stage/index.ts';

/** Stands for the session layer's identifier, which differs from one worker to the next. */
export const SESSION_LAYER = '~session~';

export interface LayerLabel {
  identifier: string;
  /** The file's name. */
  name: string;
}

/** One segment of a URL as the name that it stands for. */
export function decodeName(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

export function fileNameOf(identifier: string): string {
  const isUrl = /^https?:/.test(identifier);
  const name = /[^/\\[]*$/.exec(identifier.replace(isUrl ? /\?[^[]*|]+$/g : /]+$/, ''))?.[0] || identifier;
  return isUrl ? decodeName(name) : name;
}

export function labelLayer(stage: Stage, layer: Layer): LayerLabel {
  if (layer === stage.sessionLayer) return { identifier: SESSION_LAYER, name: SESSION_LAYER };
  return { identifier: layer.identifier, name: fileNameOf(layer.identifier) };
}

export function findLayer(stage: Stage, identifier: string): Layer {
  if (identifier === SESSION_LAYER) return stage.sessionLayer;
  const layer = stage.getUsedLayers().find((each) => each.identifier === identifier);
  if (!layer) throw new Error(`The stage does not use ${fileNameOf(identifier)} now.`);
  return layer;
}

/** The session and root layers, and then the others in the order that the stage met them. */
export function listLayers(stage: Stage): LayerLabel[] {
  return [...new Set([stage.sessionLayer, stage.rootLayer, ...stage.getUsedLayers()])].map((layer) =>
    labelLayer(stage, layer),
  );
}
