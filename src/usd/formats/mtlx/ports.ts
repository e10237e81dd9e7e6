import {
  type AttributeSpec,
  getValueType,
  ListOp,
  makeIdentifier,
  type Path,
  type PrimSpec,
  Reference,
  toValue,
  type Value,
} from '../../sdf/index.ts';
import type { Element } from './element.ts';
import { fileNameOf } from './file-names.ts';

/** USD's value types by MaterialX's names. */
const USD_TYPES = new Map(
  Object.entries({
    boolean: 'bool',
    integer: 'int',
    float: 'float',
    color3: 'color3f',
    color4: 'color4f',
    vector2: 'float2',
    vector3: 'float3',
    vector4: 'float4',
    matrix33: 'matrix3d',
    matrix44: 'matrix4d',
    string: 'string',
    geomname: 'string',
    filename: 'asset',
    surfaceshader: 'token',
  }),
);

/** The USD type for a MaterialX type, if there is one. */
export function findUsdType(type: string): string | undefined {
  const element = USD_TYPES.get(type.replace(/array$/, ''));
  return element && element + (type.endsWith('array') ? '[]' : '');
}

/** A namespace's colon becomes two underscores. */
export const usdName = (name: string) => makeIdentifier(name.replace(':', '__'));

/** An input or output. A type that USD lacks becomes a token, which names it in `renderType`. */
export function addPort(prim: PrimSpec, kind: 'inputs' | 'outputs', name: string, type: string): AttributeSpec {
  const usdType = findUsdType(type);
  const port = prim.ensureAttribute(`${kind}:${usdName(name)}`, usdType ?? 'token');
  if (!usdType && type) port.setField('renderType', type);
  return port;
}

export function connect(port: AttributeSpec, source: Path): void {
  port.setField('connectionPaths', new ListOp({ explicit: [source] }));
}

export function addReference(prim: PrimSpec, target: Path): void {
  const earlier = prim.getField('references')?.prepended ?? [];
  if (earlier.some(({ primPath }) => primPath === target)) return;
  prim.setField('references', new ListOp({ prepended: [...earlier, new Reference('', target)] }));
}

function parseValue(input: Element, typeName: string): Value | undefined {
  const text = input.get('value');
  const items = text.split(/[\s,]+/).filter(Boolean);
  const type = getValueType(typeName);
  if (typeName === 'asset') return toValue(type, text && fileNameOf(input));
  if (typeName === 'bool') return text === 'true';
  if (typeName === 'string') return text;
  if (typeName === 'string[]') return items;
  const numbers = items.map(Number.parseFloat);
  try {
    return numbers.some(Number.isNaN)
      ? undefined
      : toValue(type, typeName === 'float' || typeName === 'int' ? numbers[0] : numbers);
  } catch {
    // As in MaterialX, a value that does not fit its type is no value.
    return undefined;
  }
}

/** Copies an input's value, and its colour space where that differs from the document's. */
export function copyValue(port: AttributeSpec, input: Element): void {
  if (input.get('value') && port.typeName !== 'token') port.setField('default', parseValue(input, port.typeName));
  const colorSpace = input.inherited('colorspace');
  // The file of a graph, or of a node with several outputs, may end up as colour.
  const isColor = /^(color|multioutput|$)/.test((input.type === 'filename' ? input.parent?.type : input.type) ?? '');
  if (isColor && colorSpace && colorSpace !== input.document.get('colorspace')) port.setField('colorSpace', colorSpace);
}

export function copyDocumentation(spec: PrimSpec | AttributeSpec, element: Element): void {
  spec.setField('documentation', element.get('doc') || undefined);
}

/** What a node editor shows of an input. */
export function copyPresentation(port: AttributeSpec, input: Element): void {
  copyDocumentation(port, input);
  port.setField('displayName', input.get('uiname') || undefined);
  port.setField('displayGroup', input.get('uifolder').replaceAll('/', ':') || undefined);
  if (input.get('enum')) port.setField('allowedTokens', input.get('enum').split(/\s*,\s*/));
}
