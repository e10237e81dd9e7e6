import { getSubsetFamilyType, getSubsets } from '../../schema/geom/subsets.ts';
import { getAuthoredAttribute, readInts, readToken } from '../../schema/reading/read-attribute.ts';
import { type Prim, type Time, TimeCode } from '../../stage/index.ts';
import { hasBindingRelationship } from './bindings.ts';
import { error, type Fault } from './finding.ts';

/** An index, or for edges and segments a pair of them as text. */
type Element = number | string;

interface Elements {
  readonly size: number;
  has(element: Element): boolean;
}

/** The attributes that decide how many elements of each type a prim has. */
const ELEMENT_ATTRIBUTES: Readonly<Record<string, readonly string[]>> = {
  face: ['faceVertexCounts', 'surfaceFaceVertexIndices'],
  point: ['points'],
  edge: ['faceVertexCounts', 'faceVertexIndices'],
  tetrahedron: ['tetVertexIndices'],
  segment: ['curveVertexCounts'],
};

function numbered(prim: Prim, attribute: string, stride: number, time: Time): Elements {
  const value = prim.getAttribute(attribute)?.get(time);
  const size = value instanceof Int32Array || value instanceof Float32Array ? value.length / stride : 0;
  return { size, has: (index) => typeof index === 'number' && index >= 0 && index < size };
}

const edgeBetween = (a: number, b: number) => `${Math.min(a, b)}-${Math.max(a, b)}`;

function edges(mesh: Prim, time: Time): Elements {
  const corners = readInts(mesh, 'faceVertexIndices', time) ?? [];
  const found = new Set<Element>();
  let first = 0;
  for (const count of readInts(mesh, 'faceVertexCounts', time) ?? []) {
    if (first + count > corners.length) break;
    for (let i = 0; i < count; i++) found.add(edgeBetween(corners[first + i], corners[first + ((i + 1) % count)]));
    first += count;
  }
  return found;
}

function segments(curves: Prim, time: Time): Elements {
  const [type, basis, wrap] = ['type', 'basis', 'wrap'].map((name) => readToken(curves, name, time));
  const step = type === 'cubic' && basis === 'bezier' ? 3 : 1;
  const isOpenCubic = type === 'cubic' && (wrap === 'nonperiodic' || step === 3);
  const counts = Array.from(readInts(curves, 'curveVertexCounts', time) ?? [], (vertices) =>
    Math.floor(wrap === 'periodic' ? vertices / step : isOpenCubic ? (vertices - 4) / step + 1 : vertices - 1),
  );
  const has = (element: Element) => {
    const [curve, segment] = String(element).split(':').map(Number);
    return segment >= 0 && segment < counts[curve];
  };
  return { size: counts.reduce((sum, count) => sum + count, 0), has };
}

/** `undefined` if this kind of prim has no such elements. */
function listElements(prim: Prim, elementType: string, time: Time): Elements | undefined {
  const is = (schema: string, type: string) => elementType === type && prim.isA(schema);
  if (is('Mesh', 'face')) return numbered(prim, 'faceVertexCounts', 1, time);
  if (is('Mesh', 'point')) return numbered(prim, 'points', 3, time);
  if (is('Mesh', 'edge')) return edges(prim, time);
  if (is('TetMesh', 'face')) return numbered(prim, 'surfaceFaceVertexIndices', 3, time);
  if (is('TetMesh', 'tetrahedron')) return numbered(prim, 'tetVertexIndices', 4, time);
  return is('BasisCurves', 'segment') ? segments(prim, time) : undefined;
}

/** An index without its partner gives an element that no prim has. */
function readMembers(subset: Prim, elementType: string, time: Time): Element[] {
  const indices = [...(readInts(subset, 'indices', time) ?? [])];
  if (elementType !== 'edge' && elementType !== 'segment') return indices;
  const pair = (a: number, b = -1) => (elementType === 'edge' ? edgeBetween(a, b) : `${a}:${b}`);
  return indices.flatMap((index, at) => (at % 2 === 0 ? pair(index, indices[at + 1]) : []));
}

function findMembershipFault(members: readonly Element[], elements: Elements, familyType: string): string | undefined {
  const distinct = new Set(members);
  const stranger = members.find((member) => !elements.has(member));
  if (stranger !== undefined) return `it names ${stranger}, which is not among the prim's ${elements.size} elements`;
  if (familyType !== 'unrestricted' && distinct.size < members.length)
    return `it is ${familyType}, but names an element twice`;
  if (familyType !== 'partition' || distinct.size === elements.size) return undefined;
  return `it is a partition, but covers only ${distinct.size} of ${elements.size} elements`;
}

function findFamilyFault(prim: Prim, familyName: string): string | undefined {
  const subsets = getSubsets(prim, { familyName });
  const [elementType, otherType] = new Set(subsets.map((subset) => readToken(subset, 'elementType') ?? ''));
  if (otherType !== undefined) return `it mixes the element types ${elementType} and ${otherType}`;
  const earliest = listElements(prim, elementType, TimeCode.earliest);
  if (!earliest) return `a ${prim.typeName} has no elements of type ${elementType}`;
  const sampleTimes = new Set(subsets.flatMap((subset) => subset.getAttribute('indices')?.getTimeSamples() ?? []));
  const varies = ELEMENT_ATTRIBUTES[elementType].some((name) => prim.getAttribute(name)?.mightBeTimeVarying);
  let hasMembers = false;
  for (const time of [undefined, ...sampleTimes]) {
    const members = subsets.flatMap((subset) => readMembers(subset, elementType, time ?? TimeCode.default));
    const elements = (varies && listElements(prim, elementType, time ?? TimeCode.default)) || earliest;
    const fault = findMembershipFault(members, elements, getSubsetFamilyType(prim, familyName));
    if (fault) return time === undefined ? fault : `at time ${time} ${fault}`;
    hasMembers ||= members.length > 0;
  }
  return hasMembers ? undefined : 'it has no indices at any time';
}

export function* checkSubsetFamilies(prim: Prim): Iterable<Fault> {
  if (!prim.isA('Imageable')) return;
  for (const familyName of new Set(getSubsets(prim).map((subset) => readToken(subset, 'familyName')))) {
    const fault = familyName && findFamilyFault(prim, familyName);
    if (fault)
      yield error(
        'InvalidSubsetFamily',
        prim,
        `The subset family "${familyName}" of <${prim.path}> is invalid: ${fault}.`,
      );
  }
}

export function* checkSubsetParent(prim: Prim): Iterable<Fault> {
  if (!prim.isA('GeomSubset') || prim.parent?.isA('Imageable')) return;
  yield error('NotImageableSubsetParent', prim, `The parent of the GeomSubset <${prim.path}> is not imageable.`);
}

export function* checkBoundSubsetHasFamily(prim: Prim): Iterable<Fault> {
  if (!prim.isA('GeomSubset') || !hasBindingRelationship(prim) || getAuthoredAttribute(prim, 'familyName')) return;
  const message = `The GeomSubset <${prim.path}> binds a material, so its familyName should be "materialBind".`;
  yield error('MissingFamilyNameOnGeomSubset', prim, message);
}

export function* checkMaterialFamilyType(prim: Prim): Iterable<Fault> {
  if (!prim.isA('Imageable') || getSubsets(prim, { familyName: 'materialBind' }).length === 0) return;
  if (getSubsetFamilyType(prim, 'materialBind') !== 'unrestricted') return;
  const message = `The "materialBind" subsets of <${prim.path}> may overlap. Set their familyType to nonOverlapping or partition.`;
  yield error('InvalidFamilyType', prim, message);
}
