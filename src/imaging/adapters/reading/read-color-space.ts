import {
  type ColorSpace,
  convertColors,
  defineColorSpace,
  findColorSpace,
  isSameColorSpace,
  LINEAR_COLOR,
} from '../../../usd/gf/index.ts';
import type { Attribute, Prim } from '../../../usd/stage/index.ts';
import type { TextureAsset } from '../../records/scene-material.ts';
import type { PrimReader } from './prim-reader.ts';

const DEFINITION_API = 'ColorSpaceDefinitionAPI:';
const CHROMATICITIES = ['redChroma', 'greenChroma', 'blueChroma', 'whitePoint'];

/** Names that leave the choice to the reader. */
const UNSPECIFIED = /^(auto|unknown)?$/i;

const asName = (value: unknown) => (typeof value === 'string' && !UNSPECIFIED.test(value) ? value : undefined);

/** A space that ColorSpaceDefinitionAPI defines, on the prim or above it. */
function findDefined(name: string, start: Prim): ColorSpace | undefined {
  for (let prim: Prim | undefined = start; prim; prim = prim.parent) {
    for (const schema of prim.appliedSchemas) {
      if (!schema.startsWith(DEFINITION_API)) continue;
      const [owner, instance] = [prim, schema.slice(DEFINITION_API.length)];
      const read = (part: string) => owner.getAttribute(`colorSpaceDefinition:${instance}:${part}`)?.get();
      if (name !== instance && name !== read('name')) continue;
      const curve = { gamma: Number(read('gamma')), linearBias: Number(read('linearBias')) };
      const space = defineColorSpace(
        curve,
        CHROMATICITIES.flatMap((part) => read(part) as number[]),
      );
      return convertColors(space, [0.5, 0.5, 0.5], 3).every(Number.isFinite) ? space : undefined;
    }
  }
  return undefined;
}

/** Every prim of a scene may inherit one name, which is not worth parsing for each. */
let latest: { name?: string; space?: ColorSpace } = {};

function resolve(reader: PrimReader, name: string | undefined, { prim }: Attribute): ColorSpace | undefined {
  if (!name) return undefined;
  if (latest.name !== name) latest = { name, space: findColorSpace(name) };
  const space = latest.space ?? findDefined(name, prim);
  if (!space) reader.warn('unknown-color-space', `The colour space "${name}" is not known, so it is ignored.`);
  return space;
}

/** That of the MaterialX document that the value comes from, or else of the nearest prim with ColorSpaceAPI. */
function findInheritedName(attribute: Attribute, time: number): string | undefined {
  const layer = attribute.name.startsWith('inputs:') ? attribute.getResolveInfo(time).opinion?.layer : undefined;
  let name = asName(layer?.getField('customLayerData')?.get('colorSpace')?.value);
  for (let prim: Prim | undefined = attribute.prim; prim && !name; prim = prim.parent) {
    if (prim.hasAPI('ColorSpaceAPI')) name = asName(prim.getAttribute('colorSpace:name')?.get());
  }
  return name;
}

const findOwnName = (attribute: Attribute, user?: Attribute) =>
  asName(attribute.getMetadata('colorSpace')) ?? asName(user?.getMetadata('colorSpace'));

/** `attribute` has the file's name, perhaps for the input `user`, and either may name its colour space. */
export function readImageColorSpace(
  reader: PrimReader,
  attribute: Attribute,
  user?: Attribute,
): Pick<TextureAsset, 'colorSpace' | 'inheritedColorSpace'> {
  const own = findOwnName(attribute, user);
  const space = resolve(reader, own ?? findInheritedName(attribute, reader.time), attribute);
  return !space ? {} : own ? { colorSpace: space } : { inheritedColorSpace: space };
}

/** The values of `attribute` in linear Rec. 709, if they are colours. They are copied only if they change. */
export function toRenderingSpace<Values extends number[] | Float32Array>(
  reader: PrimReader,
  values: Values,
  attribute: Attribute,
  user?: Attribute,
): Values {
  const { type } = user ?? attribute;
  if (type?.role !== 'Color') return values;
  const space = resolve(reader, findOwnName(attribute, user) ?? findInheritedName(attribute, reader.time), attribute);
  return !space || isSameColorSpace(space, LINEAR_COLOR)
    ? values
    : convertColors(space, values.slice() as Values, type.size);
}
