import type { Drawable } from '../adapters/adapter.ts';
import { DISPLAY_PRIMVARS } from '../adapters/read-primvars.ts';
import type { GroupPrimvar } from '../batch/draw-group.ts';
import type { SceneNode } from '../scene/scene-node.ts';
import type { Scope } from '../scene/scope.ts';
import type { Group } from './group.ts';

export type LightLinks = [light: number, shadow: number];

/** A drawable of one node, and where it is drawn: a row of a group's part table. */
export interface Part {
  readonly node: SceneNode;
  drawable: Drawable;
  /** Parts can share a group only if this is the same. */
  readonly format: string;
  readonly lightLinks: LightLinks | undefined;
  /** None while it waits for one. */
  group: Group | undefined;
  row: number;
}

export type PrimvarFormat = Omit<GroupPrimvar, 'values'> & { name: string };

/** Where each primvar that a drawable needs comes from. The prim's own values win over its instances'. */
export function listPrimvarFormats({ geometry, constants, material }: Drawable, scope: Scope): PrimvarFormat[] {
  const formats: PrimvarFormat[] = [];
  for (const name of material?.primvars ?? DISPLAY_PRIMVARS) {
    const onVertices = geometry.primvars.get(name);
    const onPart = constants.get(name);
    const size = onVertices?.size ?? onPart?.size ?? scope.primvarSizes.get(name);
    if (size) formats.push({ name, size, rate: onVertices ? 'vertex' : onPart ? 'part' : 'instance' });
  }
  return formats;
}

export function describeFormat(drawable: Drawable, scope: Scope, varies: boolean, isLinked: boolean): string {
  const { geometry, style, material } = drawable;
  const flags =
    (geometry.normals ? 1 : 0) | (style.doubleSided ? 2 : 0) | (style.cullBackFaces ? 4 : 0) | (varies ? 8 : 0) | (isLinked ? 16 : 0);
  let format = `${style.profile ?? geometry.primitive} ${flags} ${material?.id ?? 0}`;
  for (const { name, size, rate } of listPrimvarFormats(drawable, scope)) format += ` ${name} ${size} ${rate}`;
  return format;
}
