import {
  ANIMATION_BLOCK,
  ArrayEdit,
  type AttributeSpec,
  findValueType,
  type ListOpKind,
  PathExpression,
  type PrimSpec,
  TimeSamples,
  TypedValue,
  VALUE_BLOCK,
  type Value,
  type ValueType,
} from '../../sdf/index.ts';
import { CLOSE_BRACE, CLOSE_BRACKET, COLON, DOT, EQUALS, LESS, OPEN_BRACE, OPEN_BRACKET } from './characters.ts';
import { readListEdit, readScenePath } from './read-arcs.ts';
import { readPath } from './read-literals.ts';
import { readMetadata } from './read-metadata.ts';
import { readNumber } from './read-numbers.ts';
import { readSpline } from './read-spline.ts';
import { eatArrayBrackets, readTypeName, readUntypedValue, readValue } from './read-values.ts';
import type { Scanner } from './scanner.ts';

function readAttributeValue(scanner: Scanner, type: ValueType | undefined): Value {
  if (scanner.eatWord('None')) return VALUE_BLOCK;
  if (scanner.peek() === LESS) return new TypedValue('path', readPath(scanner));
  return type ? readValue(scanner, type) : new TypedValue('unregistered', readUntypedValue(scanner));
}

function readDefault(scanner: Scanner, attribute: AttributeSpec, type: ValueType | undefined): Value {
  if (scanner.eatWord('AnimationBlock')) return ANIMATION_BLOCK;
  const value = readAttributeValue(scanner, type);
  if (type?.scalar !== 'pathExpression' || value instanceof ArrayEdit) return value;
  const anchor = (item: Value) => (item instanceof PathExpression ? item.makeAbsolute(attribute.path.primPath) : item);
  return Array.isArray(value) ? (value.map(anchor) as PathExpression[]) : anchor(value);
}

function readTimeSamples(scanner: Scanner, type: ValueType | undefined): TimeSamples {
  const times: number[] = [];
  const values: Value[] = [];
  let isAscending = true;
  scanner.expect(OPEN_BRACE);
  for (let more = scanner.startItems(CLOSE_BRACE); more; more = scanner.nextItem(CLOSE_BRACE)) {
    const time = readNumber(scanner);
    isAscending &&= times.length === 0 || time > times[times.length - 1];
    times.push(time);
    scanner.expect(COLON);
    values.push(readAttributeValue(scanner, type));
  }
  return isAscending
    ? new TimeSamples(new Float64Array(times), values)
    : TimeSamples.from(times.map((time, index) => [time, values[index]]));
}

function readName(scanner: Scanner): string {
  return scanner.word(true) || scanner.failExpecting('the name of a property');
}

function readAttribute(scanner: Scanner, prim: PrimSpec, first: string, custom: boolean, edit: ListOpKind): void {
  const variability = first === 'uniform' || first === 'config' ? 'uniform' : 'varying';
  const elementName =
    readTypeName(scanner, variability === 'uniform' ? scanner.word() : first) ||
    scanner.failExpecting('a property, a prim or "}"');
  const typeName = eatArrayBrackets(scanner) ? `${elementName}[]` : elementName;
  const type = findValueType(typeName);
  const start = scanner.pos;
  const name = readName(scanner);
  const attribute = prim.property(name) ?? prim.ensureAttribute(name, typeName, { variability, custom });
  if (attribute.kind !== 'attribute') scanner.fail(`"${name}" is already a relationship.`, start);
  if (attribute.typeName !== typeName) scanner.fail(`"${name}" already has the type ${attribute.typeName}.`, start);
  if (attribute.variability !== variability) scanner.fail(`"${name}" is already ${attribute.variability}.`, start);
  attribute.custom ||= custom;

  if (scanner.eat(DOT)) {
    const part = scanner.choice(edit === 'explicit' ? ['timeSamples', 'connect', 'spline'] : ['connect']);
    scanner.expectAssignment();
    if (part === 'connect')
      readListEdit(scanner, attribute, 'connectionPaths', edit, () => readScenePath(scanner, attribute, true));
    else if (part === 'spline') attribute.setField(part, readSpline(scanner, typeName));
    else attribute.setField(part, readTimeSamples(scanner, type));
    return;
  }
  if (edit !== 'explicit') scanner.failExpecting('".connect"');
  if (scanner.eat(EQUALS)) attribute.setField('default', readDefault(scanner, attribute, type));
  readMetadata(scanner, attribute, 'attribute');
}

function readRelationship(scanner: Scanner, prim: PrimSpec, varying: boolean, custom: boolean, edit: ListOpKind): void {
  const start = scanner.pos;
  const name = readName(scanner);
  const relationship = prim.property(name) ?? prim.ensureRelationship(name);
  if (relationship.kind !== 'relationship') scanner.fail(`"${name}" is already an attribute.`, start);
  relationship.variability = varying ? 'varying' : 'uniform';
  relationship.custom ||= custom;
  if (scanner.eat(DOT)) {
    scanner.choice(['default']);
    scanner.expectAssignment();
    relationship.setField('default', new TypedValue('path', readPath(scanner)));
  } else if (scanner.eat(OPEN_BRACKET)) {
    // An old way to declare a target, which says nothing.
    readPath(scanner);
    scanner.expect(CLOSE_BRACKET);
  } else {
    if (scanner.eat(EQUALS))
      readListEdit(scanner, relationship, 'targetPaths', edit, () => readScenePath(scanner, relationship, true));
    if (edit === 'explicit') readMetadata(scanner, relationship, 'relationship');
  }
}

/** One statement about a property. `first` is its first word, after that of any list edit. */
export function readProperty(scanner: Scanner, prim: PrimSpec, first: string, edit: ListOpKind): void {
  const custom = first === 'custom';
  const word = custom ? scanner.word() : first;
  if (word === 'varying') scanner.choice(['rel']);
  if (word === 'rel' || word === 'varying') readRelationship(scanner, prim, word === 'varying', custom, edit);
  else readAttribute(scanner, prim, word, custom, edit);
}
