import {
  type Dictionary,
  LayerOffset,
  ListOp,
  type ListOpKind,
  Path,
  Payload,
  Reference,
  type Relocate,
  type Spec,
  type SubLayer,
  uniqueItems,
} from '../../sdf/index.ts';
import { AT, CLOSE_BRACE, CLOSE_PAREN, COLON, LESS, OPEN_BRACE, OPEN_BRACKET, OPEN_PAREN } from './characters.ts';
import { readAssetPath, readPath } from './read-literals.ts';
import { readNumber } from './read-numbers.ts';
import { readDictionary, readList } from './read-values.ts';
import type { Scanner } from './scanner.ts';

/** `None`, one item, or a list in brackets. */
export function readItems<T>(scanner: Scanner, readItem: (scanner: Scanner) => T): T[] {
  if (scanner.skipSpaces() === OPEN_BRACKET) return readList(scanner, readItem);
  return scanner.eatWord('None') ? [] : [readItem(scanner)];
}

export function setListItems<T>(scanner: Scanner, spec: Spec, field: string, kind: ListOpKind, items: T[]): void {
  if (uniqueItems(items).length < items.length) scanner.fail(`The list of ${field} holds an item twice.`);
  const before = spec.getField(field);
  spec.setField(
    field,
    (before instanceof ListOp
      ? (before as ListOp<T>).with(kind, items)
      : new ListOp({ [kind]: items })) as ListOp<never>,
  );
}

/** Reads a list of arcs or targets. Only an explicit one may be empty. */
export function readListEdit<T>(
  scanner: Scanner,
  spec: Spec,
  field: string,
  kind: ListOpKind,
  readItem: (scanner: Scanner) => T,
): void {
  const start = scanner.pos;
  const items = readItems(scanner, readItem);
  if (items.length === 0 && kind !== 'explicit')
    scanner.fail(`Only an explicit list of ${field} can be empty or None.`, start);
  setListItems(scanner, spec, field, kind, items);
}

/** A path that is made absolute at `owner`, and has no variant selections. */
export function readScenePath(scanner: Scanner, owner: Spec, allowProperty: boolean): Path {
  const start = scanner.pos;
  const written = readPath(scanner);
  const path = written.isAbsolute ? written : written.makeAbsolute(owner.path.primPath.stripVariantSelections());
  if (path.containsVariantSelection) scanner.fail(`<${written}> cannot hold a variant selection here.`, start);
  if (path.kind === 'prim' || (allowProperty && path.isPropertyPath)) return path;
  return scanner.fail(`<${written}> is not the path of a prim${allowProperty ? ' or property' : ''}.`, start);
}

function readArcOptions(
  scanner: Scanner,
  allowCustomData: boolean,
): { layerOffset: LayerOffset; customData?: Dictionary } {
  if (!scanner.eat(OPEN_PAREN)) return { layerOffset: LayerOffset.identity };
  const numbers = { offset: 0, scale: 1 };
  let customData: Dictionary | undefined;
  for (let more = scanner.startItems(CLOSE_PAREN); more; more = scanner.nextStatement(CLOSE_PAREN)) {
    const key = scanner.choice(allowCustomData ? ['offset', 'scale', 'customData'] : ['offset', 'scale']);
    scanner.expectAssignment();
    if (key === 'customData') customData = readDictionary(scanner);
    else numbers[key] = readNumber(scanner);
  }
  return {
    layerOffset: new LayerOffset(numbers.offset, numbers.scale),
    customData: customData?.size ? customData : undefined,
  };
}

export function readArc(scanner: Scanner, isReference: boolean): Payload {
  const first = scanner.skipSpaces();
  const start = scanner.pos;
  if (first !== AT && first !== LESS) scanner.failExpecting('an @asset path@ or a <prim path>');
  const assetPath = first === AT ? readAssetPath(scanner) : '';
  if (first === AT && assetPath === '')
    scanner.fail('The asset path is empty. For a prim of this layer, leave out the @@.', start);
  const primPath = scanner.skipSpaces() === LESS ? readPath(scanner) : Path.empty;
  if (!primPath.isEmpty && (primPath.kind !== 'prim' || !primPath.isAbsolute || primPath.containsVariantSelection)) {
    scanner.fail(`<${primPath}> must be the absolute path of a prim, without variant selections.`, start);
  }
  const { layerOffset, customData } = readArcOptions(scanner, isReference);
  return isReference
    ? new Reference(assetPath, primPath, layerOffset, customData)
    : new Payload(assetPath, primPath, layerOffset);
}

export function readSubLayer(scanner: Scanner): SubLayer {
  return { assetPath: readAssetPath(scanner), layerOffset: readArcOptions(scanner, false).layerOffset };
}

export function readRelocates(scanner: Scanner, owner: Spec): Relocate[] {
  const relocates: Relocate[] = [];
  scanner.expect(OPEN_BRACE);
  for (let more = scanner.startItems(CLOSE_BRACE); more; more = scanner.nextItem(CLOSE_BRACE)) {
    const source = readScenePath(scanner, owner, false);
    scanner.expect(COLON);
    scanner.skipSpaces();
    const start = scanner.pos;
    const removes = readPath(scanner).isEmpty;
    if (!removes) scanner.pos = start;
    relocates.push([source, removes ? Path.empty : readScenePath(scanner, owner, false)]);
  }
  return relocates;
}
