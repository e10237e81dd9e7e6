import { spellOut, splitPackagePath } from '../../usd/ar/index.ts';
import { Layer, LayerError } from '../../usd/sdf/index.ts';
import type { Stage } from '../../usd/stage/index.ts';
import { SESSION_LAYER } from './session-name.ts';

export interface LayerLabel {
  identifier: string;
  /** The file's name, with as many of its folders as tell it from the stage's other layers. */
  name: string;
}

const partsOf = (identifier: string) => spellOut(identifier).replace(/]+$/, '').split(/[/[]/);

export const fileNameOf = (identifier: string) => partsOf(identifier).at(-1) || identifier;

export const identifierOf = (stage: Stage, layer: string) =>
  layer === SESSION_LAYER ? stage.sessionLayer.identifier : layer;

function distinctName(stage: Stage, identifier: string): string {
  const parts = partsOf(identifier);
  const ending = identifier.slice(identifier.search(/[^/[]*$/)).replace(/]+$/, '');
  let namesakes = [...stage.layersRead.keys()]
    .filter((other) => other !== identifier && other.includes(ending))
    .map(partsOf);
  let count = 0;
  do {
    count++;
    namesakes = namesakes.filter((other) => other.at(-count) === parts.at(-count));
  } while (namesakes.length > 0 && count < parts.length);
  return parts.slice(-count).filter(Boolean).join('/');
}

export function labelLayer(stage: Stage, { identifier }: { identifier: string }): LayerLabel {
  if (identifier === stage.sessionLayer.identifier) return { identifier: SESSION_LAYER, name: SESSION_LAYER };
  return { identifier, name: distinctName(stage, identifier) };
}

export function findLayer(stage: Stage, identifier: string): Layer {
  const layer = stage.layersRead.get(identifierOf(stage, identifier));
  if (layer instanceof Layer) return layer;
  throw layer ?? new Error(`The stage does not use ${fileNameOf(identifier)} now.`);
}

/** The session and root layers, the others in the order that the stage met them, and those with a syntax error. */
export function listLayers(stage: Stage): (LayerLabel & { isBroken?: boolean })[] {
  const broken = [...stage.layersRead].filter(([, read]) => read instanceof LayerError && read.line !== undefined);
  const whole = new Set([stage.sessionLayer, stage.rootLayer, ...stage.getUsedLayers()]);
  return [
    ...[...whole].map((layer) => labelLayer(stage, layer)),
    ...broken.map(([identifier]) => ({ ...labelLayer(stage, { identifier }), isBroken: true })),
  ];
}

/** A URL's scheme and host, or the `/` of dropped files. */
export const siteOf = (identifier: string) => /^(?:\w+:\/\/[^/]*)?\//.exec(identifier)?.[0];

/** The asset path by which a file in the folder of `anchor` names another. One on another site keeps its address. */
export function relativeAssetPath(identifier: string, anchor: string): string {
  if (siteOf(identifier) !== siteOf(anchor)) return identifier;
  const folders = spellOut(splitPackagePath(anchor)[0]).split('/').slice(0, -1);
  const names = spellOut(identifier).split('/');
  const differing = folders.findIndex((name, index) => name !== names[index]);
  const shared = differing < 0 ? folders.length : differing;
  return ('../'.repeat(folders.length - shared) || './') + names.slice(shared).join('/');
}
