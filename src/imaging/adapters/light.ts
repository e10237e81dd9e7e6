import { Matrix4d, Rotation } from '../../usd/gf/index.ts';
import { blackbodyTemperatureAsRgb, getLightLink, getShadowLink } from '../../usd/schema/index.ts';
import type { LightShadow, LightShaping, LightType, SceneLight } from '../records/scene-light.ts';
import type { LightReading, PrimAdapter, Unplaced } from './reading/prim-adapter.ts';
import type { PrimReader } from './reading/prim-reader.ts';
import { toRenderingSpace } from './reading/read-color-space.ts';
import { readTexture } from './reading/read-texture.ts';

const TYPES: [string, LightType][] = [
  ['SphereLight', 'sphere'],
  ['DiskLight', 'disk'],
  ['RectLight', 'rect'],
  ['CylinderLight', 'cylinder'],
  ['DistantLight', 'distant'],
  ['DomeLight', 'dome'],
  ['DomeLight_1', 'dome'],
  ['GeometryLight', 'mesh'],
  ['PortalLight', 'portal'],
  ['LightFilter', 'filter'],
  ['MeshLightAPI', 'mesh'],
];
const TEXTURE_FORMATS = ['automatic', 'latlong', 'mirroredBall', 'angular', 'cubeMapVerticalCross'] as const;

export const LIGHT_ADAPTERS = TYPES.map(
  ([schema, type]): PrimAdapter => ({ schema, readLight: (reader) => readLight(reader, type) }),
);

/** Reads a light's inputs, also under the names without `inputs:` that they had before USD 21.02. */
class LightInputs {
  readonly oldNames: string[] = [];

  constructor(private readonly reader: PrimReader) {}

  number(name: string, fallback: number): number {
    return this.reader.number(this.#spell(name), fallback);
  }

  flag(name: string, fallback = false): boolean {
    return this.reader.flag(this.#spell(name), fallback);
  }

  color(name: string, grey: number): [number, number, number] {
    const { reader } = this;
    const spelt = this.#spell(name);
    const color = reader.vector<[number, number, number]>(spelt, [grey, grey, grey]);
    const attribute = reader.prim.getAttribute(spelt);
    return attribute?.hasAuthoredValue ? toRenderingSpace(reader, color, attribute) : color;
  }

  token(name: string): string {
    return this.reader.token(this.#spell(name));
  }

  texture(name: string) {
    return readTexture(this.reader, this.reader.prim.getAttribute(this.#spell(name)));
  }

  /** Whether the schema is applied, or used without that. */
  uses(api: string, prefix: string): boolean {
    const { prim } = this.reader;
    return prim.hasAPI(api) || [...prim.getAuthoredPropertyNames()].some((name) => name.includes(prefix));
  }

  #spell(name: string): string {
    const { prim } = this.reader;
    const isOld = prim.getAttribute(name)?.hasAuthoredValue && !prim.getAttribute(`inputs:${name}`)?.hasAuthoredValue;
    if (isOld) this.oldNames.push(name);
    return isOld ? name : `inputs:${name}`;
  }
}

function readLight(reader: PrimReader, type: LightType): LightReading {
  const { prim } = reader;
  const inputs = new LightInputs(reader);
  const format = inputs.token('texture:format');
  const light: Unplaced<SceneLight> = {
    type,
    color: readColor(inputs),
    intensity: inputs.number('intensity', 1),
    exposure: inputs.number('exposure', 0),
    normalize: inputs.flag('normalize'),
    diffuse: inputs.number('diffuse', 1),
    specular: inputs.number('specular', 1),
    radius: type === 'mesh' ? 0 : inputs.number('radius', 0.5),
    length: inputs.number('length', 1),
    width: inputs.number('width', 1),
    height: inputs.number('height', 1),
    angle: inputs.number('angle', 0.53),
    treatAsPoint: reader.flag('treatAsPoint') || reader.flag('treatAsLine'),
    texture: inputs.texture('texture:file'),
    textureFormat: TEXTURE_FORMATS.find((known) => known === format) ?? 'automatic',
    guideRadius: reader.number('guideRadius', 100_000),
    shaping: inputs.uses('ShapingAPI', 'shaping:') ? readShaping(inputs) : undefined,
    shadow: inputs.uses('ShadowAPI', 'shadow:') ? readShadow(inputs) : undefined,
  };
  if (inputs.oldNames.length > 0) {
    const message = `Read ${inputs.oldNames.join(', ')} as if written with "inputs:", which OpenUSD now requires.`;
    reader.warn('old-light-inputs', message, { severity: 'note' });
  }
  const links: LightReading['links'] = [getLightLink(prim), getShadowLink(prim)];
  const isLinked = type !== 'filter' && links.some((link) => !link.includesEverything);
  const emitter = prim.getRelationship('geometry')?.getTargets()[0];
  return { light, turn: readPoleTurn(reader), links: isLinked ? links : undefined, emitter };
}

function readColor(inputs: LightInputs): SceneLight['color'] {
  const color = inputs.color('color', 1);
  if (!inputs.flag('enableColorTemperature')) return color;
  const tint = blackbodyTemperatureAsRgb(inputs.number('colorTemperature', 6500));
  return [color[0] * tint[0], color[1] * tint[1], color[2] * tint[2]];
}

function readShaping(inputs: LightInputs): LightShaping {
  return {
    coneAngle: inputs.number('shaping:cone:angle', 90),
    coneSoftness: inputs.number('shaping:cone:softness', 0),
    focus: inputs.number('shaping:focus', 0),
    focusTint: inputs.color('shaping:focusTint', 0),
    iesFile: inputs.texture('shaping:ies:file'),
    iesAngleScale: inputs.number('shaping:ies:angleScale', 0),
    iesNormalize: inputs.flag('shaping:ies:normalize'),
  };
}

function readShadow(inputs: LightInputs): LightShadow {
  return {
    enable: inputs.flag('shadow:enable', true),
    color: inputs.color('shadow:color', 0),
    distance: inputs.number('shadow:distance', -1),
    falloff: inputs.number('shadow:falloff', -1),
    falloffGamma: inputs.number('shadow:falloffGamma', 1),
  };
}

/** The turn that puts a DomeLight_1's pole on the axis that it asks for. */
function readPoleTurn(reader: PrimReader): Matrix4d | undefined {
  if (!reader.prim.isA('DomeLight_1')) return undefined;
  const axis = reader.token('poleAxis');
  const isZ = (axis === 'scene' ? reader.prim.stage.upAxis : axis) === 'Z';
  return isZ ? Matrix4d.fromRotation(new Rotation([1, 0, 0], 90)) : undefined;
}
