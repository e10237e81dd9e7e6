import {
  type Dictionary,
  FIELDS,
  type FieldOwner,
  type FieldValue,
  getValueType,
  isVariantName,
  ListOp,
  type ListOpKind,
  type Spec,
  TypedValue,
  uniqueItems,
} from '../../sdf/index.ts';
import { CLOSE_BRACE, CLOSE_PAREN, COLON, EQUALS, LESS, OPEN_BRACE, OPEN_BRACKET, OPEN_PAREN } from './characters.ts';
import { KEYWORDS, LIST_OP_BY_WORD, UNITS } from './keywords.ts';
import {
  readArc,
  readItems,
  readListEdit,
  readRelocates,
  readScenePath,
  readSubLayer,
  setListItems,
} from './read-arcs.ts';
import { isQuote, readString } from './read-literals.ts';
import { readDictionary, readList, readUntypedValue, readValue } from './read-values.ts';
import type { Scanner } from './scanner.ts';

export function checkVariantSetName(scanner: Scanner, name: string): string {
  return name !== '' && isVariantName(name) ? name : scanner.fail(`"${name}" is not a valid name for a variant set.`);
}

function readVariantSelection(scanner: Scanner, spec: Spec): Map<string, string> {
  const start = scanner.pos;
  const selection = new Map(spec.getField('variantSelection'));
  for (const [variantSet, { type, value }] of readDictionary(scanner)) {
    if (type !== 'string' || typeof value !== 'string')
      scanner.fail(`The selection for "${variantSet}" must be a string.`, start);
    if (!isVariantName(value) && !/^`.+`$/s.test(value)) scanner.fail(`"${value}" is not a valid variant name.`, start);
    selection.set(variantSet, value);
  }
  return selection;
}

function readSubstitutions(scanner: Scanner): Dictionary {
  const substitutions = new Map<string, TypedValue>();
  scanner.expect(OPEN_BRACE);
  for (let more = scanner.startItems(CLOSE_BRACE); more; more = scanner.nextItem(CLOSE_BRACE)) {
    const key = readString(scanner);
    scanner.expect(COLON);
    substitutions.set(key, new TypedValue('string', readString(scanner)));
  }
  return substitutions;
}

/** The composition arcs of a prim. False if `key` is none of them. */
function readPrimListEdit(scanner: Scanner, spec: Spec, key: string, kind: ListOpKind): boolean {
  if (key === 'references' || key === 'payload')
    readListEdit(scanner, spec, key, kind, () => readArc(scanner, key === 'references'));
  else if (key === 'inherits' || key === 'specializes')
    readListEdit(scanner, spec, key === 'inherits' ? 'inheritPaths' : key, kind, () =>
      readScenePath(scanner, spec, false),
    );
  else if (key === 'variantSets')
    setListItems(
      scanner,
      spec,
      'variantSetNames',
      kind,
      readItems(scanner, () => checkVariantSetName(scanner, readString(scanner))),
    );
  else return false;
  return true;
}

/** The entries with a syntax of their own. False if `key` is none of them. */
function readSpecialEntry(scanner: Scanner, spec: Spec, owner: FieldOwner, key: string): boolean {
  if (key === 'doc') spec.setField('documentation', readString(scanner));
  else if (key === 'subLayers' && owner === 'layer') spec.layer.subLayers = readList(scanner, readSubLayer);
  else if (key === 'relocates' && owner === 'layer') spec.setField('layerRelocates', readRelocates(scanner, spec));
  else if (key === 'relocates')
    scanner.fail('Relocates belong in the metadata of the layer, not of a prim or property.');
  else if (owner === 'layer') return false;
  else if (key === 'variants' && owner === 'prim')
    spec.setField('variantSelection', readVariantSelection(scanner, spec));
  else if (key === 'typeName' && owner === 'prim') spec.setField(key, readString(scanner));
  else if (key === 'permission') spec.setField(key, scanner.choice(['public', 'private']));
  else if (key === 'symmetryFunction') spec.setField(key, scanner.word());
  else if (key === 'displayUnit' && owner === 'attribute') spec.setField(key, scanner.choice(UNITS));
  else if ((key === 'prefixSubstitutions' || key === 'suffixSubstitutions') && owner === 'prim')
    spec.setField(key, readSubstitutions(scanner));
  else return false;
  return true;
}

function readUnregistered(scanner: Scanner, before: FieldValue | undefined, kind: ListOpKind): FieldValue {
  const first = scanner.skipSpaces();
  if (first === OPEN_BRACE) return new TypedValue('unregistered', readDictionary(scanner));
  const text = readUntypedValue(scanner);
  if (kind === 'explicit') return new TypedValue('unregistered', first === LESS ? '' : text);
  const edits = before instanceof TypedValue ? before.value : new ListOp<string>();
  if (before && !(edits instanceof ListOp)) return before;
  return new TypedValue(
    'unregistered',
    (edits as ListOp<string>).with(kind, text === 'None' ? [] : [text.replace(/^\[|\]$/g, '')]),
  );
}

function readDeclared(scanner: Scanner, spec: Spec, key: string, type: string, kind: ListOpKind): void {
  const start = scanner.pos;
  if (type.endsWith('ListOp')) {
    const itemType = getValueType(type.slice(0, -'ListOp'.length));
    const items = scanner.eatWord('None') ? [] : readList(scanner, () => readValue(scanner, itemType));
    if (uniqueItems(items).length === items.length) setListItems(scanner, spec, key, kind, items);
    else spec.layer.notes.push(`The ${key} of <${spec.path}> hold an item twice, so they are left out, as in OpenUSD.`);
    return;
  }
  const value = type === 'dictionary' ? readDictionary(scanner) : readValue(scanner, getValueType(type));
  if (key === 'framesPerSecond' && !(Number(value) > 0)) scanner.fail('framesPerSecond must be greater than 0.', start);
  spec.setField(key, value);
}

/** Only an arc may leave out the brackets, so a misspelt one is caught here. */
function checkListEdit(scanner: Scanner, key: string, declaredType: string | undefined, start: number): void {
  if (declaredType !== undefined) {
    if (!declaredType.endsWith('ListOp')) scanner.fail(`"${key}" is not a list that can be edited.`, start);
    return;
  }
  const { pos } = scanner;
  const isList = scanner.skipSpaces() === OPEN_BRACKET || scanner.eatWord('None');
  if (!isList) scanner.fail(`"${key}" is not a known list here, so its items must stand in square brackets.`, start);
  scanner.pos = pos;
}

function readEntry(scanner: Scanner, spec: Spec, owner: FieldOwner): void {
  const start = scanner.pos;
  let key = scanner.word() || scanner.failExpecting('the name of a metadata field, or ")"');
  const kind = (scanner.skipSpaces() !== EQUALS && LIST_OP_BY_WORD.get(key)) || 'explicit';
  if (kind !== 'explicit') key = scanner.word() || scanner.failExpecting('the name of a list');
  scanner.expectAssignment();
  if (owner === 'prim' && readPrimListEdit(scanner, spec, key, kind)) return;
  if (kind === 'explicit' && readSpecialEntry(scanner, spec, owner, key)) return;
  const field = FIELDS.get(key);
  const isDeclared = field?.owners.includes(owner);
  if (!isDeclared && KEYWORDS.has(key)) scanner.fail(`"${key}" cannot stand in the metadata of this ${owner}.`, start);
  if (kind !== 'explicit') checkListEdit(scanner, key, isDeclared ? field?.type : undefined, start);
  if (!field || !isDeclared) spec.setField(key, readUnregistered(scanner, spec.getField(key), kind));
  else if (field.isMetadata) readDeclared(scanner, spec, key, field.type, kind);
  else scanner.fail(`"${key}" cannot be set as metadata.`, start);
}

/** The block in round brackets, if one comes next on this line. */
export function readMetadata(scanner: Scanner, spec: Spec, owner: FieldOwner): void {
  if (!scanner.eat(OPEN_PAREN)) return;
  for (let more = scanner.startItems(CLOSE_PAREN); more; more = scanner.nextStatement(CLOSE_PAREN)) {
    if (isQuote(scanner.peek())) spec.setField('comment', readString(scanner));
    else readEntry(scanner, spec, owner);
  }
}
