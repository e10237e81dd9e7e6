import type { Path } from '../../sdf/index.ts';
import type { Attribute, Prim, Property } from '../../stage/index.ts';
import { createPrimvar } from '../geom/primvars.ts';
import { findUpwards } from '../reading/hierarchy.ts';
import { readTargets, readToken } from '../reading/read-attribute.ts';

/** Older files have RenderMan attributes under this prefix alone, and newer ones as primvars. */
const PREFIX = 'ri:attributes:';
const RI_ATTRIBUTE = /^(?:primvars:)?ri:attributes:(?:(.*):)?([^:]*)$/;
const USD_TYPES = { color: 'color3f', vector: 'vector3d', normal: 'normal3d', point: 'point3d', matrix: 'matrix4d' };

function isRiAttribute(property: Property): boolean {
  return RI_ATTRIBUTE.test(property.name);
}

function getRiAttributeNamespace(property: Property): string {
  return RI_ATTRIBUTE.exec(property.name)?.[1] ?? '';
}

/** `type` is a RenderMan type, such as `color`, or a USD one. */
export function createRiAttribute(prim: Prim, name: string, type: string, namespace = 'user'): Attribute {
  const typeName = Object.entries(USD_TYPES).find(([riType]) => type.split(' ').includes(riType))?.[1] ?? type;
  return createPrimvar(prim, `${PREFIX}${namespace}:${name}`, typeName).attribute;
}

export function getRiAttribute(prim: Prim, name: string, namespace = 'user'): Attribute | undefined {
  const oldName = `${PREFIX}${namespace}:${name}`;
  return prim.getAttribute(`primvars:${oldName}`) ?? prim.getAttribute(oldName);
}

/** All of them, or those of one namespace. A primvar hides the older spelling of its name. */
export function getRiAttributes(prim: Prim, namespace?: string): Attribute[] {
  return prim
    .getAttributes()
    .filter((each) => isRiAttribute(each) && !prim.getAttribute(`primvars:${each.name}`))
    .filter((each) => !namespace || getRiAttributeNamespace(each) === namespace);
}

const systemNames = (scoped: boolean) =>
  scoped
    ? { own: 'ri:scopedCoordinateSystem', ofModel: 'ri:modelScopedCoordinateSystems' }
    : { own: 'ri:coordinateSystem', ofModel: 'ri:modelCoordinateSystems' };

/** Names the prim's space, and lists the prim on the nearest model that is not a group. */
export function setCoordinateSystem(prim: Prim, name: string, { scoped = false } = {}): void {
  const { own, ofModel } = systemNames(scoped);
  prim.createAttribute(own, 'string', { custom: false }).set(name);
  const model = findUpwards(prim, (each) => (each.isModel && !each.isGroup ? each : undefined));
  model?.createRelationship(ofModel, { custom: false }).addTarget(prim.path);
}

export function getCoordinateSystem(prim: Prim, { scoped = false } = {}): string | undefined {
  return readToken(prim, systemNames(scoped).own);
}

/** The prims in a model that name a coordinate system. */
export function getModelCoordinateSystems(model: Prim, { scoped = false } = {}): readonly Path[] {
  return model.isModel ? readTargets(model, systemNames(scoped).ofModel) : [];
}
