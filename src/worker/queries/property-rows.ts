import { findPrimvarsWithInheritance } from '../../usd/schema/index.ts';
import { Attribute, type Prim, type Relationship, type ValueSource } from '../../usd/stage/index.ts';
import { describeAttribute } from '../../usd/utils/describe.ts';
import { COMPUTED_PROPERTIES, type ViewContext } from './computed-properties.ts';
import { elideMiddle, isList, summarizeValue } from './value-text.ts';

const MAX_PRIMS_BOUNDED_UNASKED = 2000;

export type PropertySource = ValueSource | 'relationship' | 'computed';

export interface PropertyRow {
  name: string;
  /** Empty unless it is an attribute. */
  typeName: string;
  source: PropertySource;
  summary: string;
  /** A relationship's targets, or an attribute's connections. */
  targets: string[];
  /** Whether it has samples, none of them at this time. */
  isBetweenSamples?: boolean;
  /** Whether it is an ancestor's primvar. */
  isInherited?: boolean;
  /** Linear red, green and blue, if the value is one colour. */
  color?: number[];
}

function inheritedPrimvars(prim: Prim): Attribute[] {
  if (prim.isPseudoRoot) return [];
  return [...findPrimvarsWithInheritance(prim).values()]
    .map(({ attribute }) => attribute)
    .filter((attribute) => attribute.prim !== prim);
}

/** A property as the list shows it, where an inherited primvar takes the place of one with no value. */
export function findListedProperty(prim: Prim, name: string): Attribute | Relationship | undefined {
  return inheritedPrimvars(prim).find((attribute) => attribute.name === name) ?? prim.getProperty(name);
}

export function targetsOf(property: Attribute | Relationship): string[] {
  return (property instanceof Attribute ? property.getConnections() : property.getTargets()).map(String);
}

export function sourceOf(property: Attribute | Relationship, time: number): PropertySource {
  return property instanceof Attribute ? describeAttribute(property, time, 0).source : 'relationship';
}

function rowOf(property: Attribute | Relationship, prim: Prim, time: number): PropertyRow {
  const targets = targetsOf(property);
  const row = { name: property.name, source: sourceOf(property, time), targets };
  if (!(property instanceof Attribute)) return { ...row, typeName: '', summary: elideMiddle(targets.join(', ')) };
  const { type, typeName } = property;
  const value = property.get(time);
  const samples = property.getBracketingTimeSamples(time);
  const isOneColor = type?.role === 'Color' && isList(value) && value.length === type.size;
  return {
    ...row,
    typeName,
    summary: summarizeValue(value, typeName),
    isBetweenSamples: samples && !samples.includes(time),
    isInherited: property.prim !== prim,
    color: isOneColor ? [value[0], value[1], value[2]].map(Number) : undefined,
  };
}

/** The bound of a large branch takes seconds. The root counts as large, since every stage opens with it selected. */
function isCostlyToBound(prim: Prim): boolean {
  if (prim.isPseudoRoot) return true;
  const prims = prim.traverse();
  for (let count = 0; count < MAX_PRIMS_BOUNDED_UNASKED; count++) if (prims.next().done) return false;
  return true;
}

function computedRows(prim: Prim, context: ViewContext): PropertyRow[] {
  if (prim.typeName && !prim.isA('Imageable')) return [];
  return [...COMPUTED_PROPERTIES].map(([name, compute]) => {
    const { summary, targets = [] } =
      name === 'World Bounding Box' && isCostlyToBound(prim)
        ? { summary: 'Select to compute' }
        : compute(prim, context);
    return { name, typeName: '', source: 'computed', summary, targets };
  });
}

/** The computed rows, and then the properties by name, ignoring case. */
export function listProperties(prim: Prim, context: ViewContext): PropertyRow[] {
  const properties = new Map([...prim.getProperties(), ...inheritedPrimvars(prim)].map((each) => [each.name, each]));
  const rows = [...properties.values()].map((property) => rowOf(property, prim, context.time));
  rows.sort((a, b) => (a.name.toLowerCase() < b.name.toLowerCase() ? -1 : 1));
  return [...computedRows(prim, context), ...rows];
}
