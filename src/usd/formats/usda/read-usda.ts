import { isIdentifier, isVariantName, Layer, type PrimSpec, type Specifier } from '../../sdf/index.ts';
import { CLOSE_BRACE, DOT, EQUALS, OPEN_BRACE } from './characters.ts';
import { LIST_OP_BY_WORD, NEWEST_MINOR_VERSION } from './keywords.ts';
import { readItems } from './read-arcs.ts';
import { readString } from './read-literals.ts';
import { checkVariantSetName, readMetadata } from './read-metadata.ts';
import { readProperty } from './read-property.ts';
import { readTypeName } from './read-values.ts';
import { Scanner } from './scanner.ts';

const isSpecifier = (word: string): word is Specifier => word === 'def' || word === 'over' || word === 'class';

function readOrder(scanner: Scanner, prim: PrimSpec, field: 'primOrder' | 'propertyOrder'): void {
  scanner.expectAssignment();
  prim.setField(field, readItems(scanner, readString));
}

/** The metadata and the braces of a prim or variant. */
function readBody(scanner: Scanner, prim: PrimSpec): void {
  scanner.skipLines();
  readMetadata(scanner, prim, 'prim');
  scanner.skipLines();
  scanner.expect(OPEN_BRACE);
  scanner.nest(1);
  while (scanner.startItems(CLOSE_BRACE)) {
    const word = scanner.word();
    if (isSpecifier(word)) readPrim(scanner, prim, word);
    else if (word === 'variantSet') readVariantSet(scanner, prim);
    else {
      const edit = LIST_OP_BY_WORD.get(word);
      if (edit === 'ordered' && scanner.eatWord('nameChildren')) readOrder(scanner, prim, 'primOrder');
      else if (edit === 'ordered' && scanner.eatWord('properties')) readOrder(scanner, prim, 'propertyOrder');
      else readProperty(scanner, prim, edit ? scanner.word() : word, edit ?? 'explicit');
      scanner.endStatement(true);
    }
  }
  scanner.nest(-1);
}

function readPrim(scanner: Scanner, parent: PrimSpec, specifier: Specifier): void {
  let typeName = readTypeName(scanner);
  while (typeName && scanner.eat(DOT)) typeName += `.${readTypeName(scanner) || scanner.failExpecting('a type name')}`;
  const start = scanner.pos + 1;
  const name = readString(scanner);
  if (!isIdentifier(name)) scanner.fail(`"${name}" is not a valid prim name.`, start);
  if (parent.child(name)) scanner.fail(`There is already a prim named "${name}" here.`, start);
  readBody(scanner, parent.addChild(name, specifier, typeName));
  scanner.endStatement(false);
}

function readVariantSet(scanner: Scanner, prim: PrimSpec): void {
  const setName = checkVariantSetName(scanner, readString(scanner));
  scanner.expect(EQUALS);
  scanner.skipLines();
  scanner.expect(OPEN_BRACE);
  const variantSet = prim.ensureVariantSet(setName);
  while (scanner.startItems(CLOSE_BRACE)) {
    const start = scanner.pos;
    const name = readString(scanner);
    if (name === '' || !isVariantName(name)) scanner.fail(`"${name}" is not a valid variant name.`, start);
    readBody(scanner, variantSet.ensureVariant(name));
  }
  scanner.endStatement(false);
}

function readHeader(scanner: Scanner): void {
  while (!scanner.atLineEnd()) scanner.pos++;
  const version = /^#usda (\d+)\.(\d+)(?:\.\d+)?(?:\s|$)/.exec(scanner.text(0, scanner.pos));
  if (!version) scanner.fail('The first line must be a header such as "#usda 1.0".', 0);
  const [major, minor] = version.slice(1).map(Number);
  if (major !== 1 || minor > NEWEST_MINOR_VERSION) {
    scanner.fail(`This is usda version ${major}.${minor}, but only 1.0 to 1.${NEWEST_MINOR_VERSION} can be read.`, 0);
  }
}

/** Parses UTF-8 text that starts with its header. Throws a `LayerError`. */
export function readUsda(bytes: Uint8Array, identifier: string): Layer {
  const layer = new Layer(identifier);
  const scanner = new Scanner(bytes, identifier);
  readHeader(scanner);
  scanner.skipLines();
  readMetadata(scanner, layer.pseudoRoot, 'layer');
  while (scanner.skipLines() !== -1) {
    const word = scanner.choice(['def', 'over', 'class', 'reorder']);
    if (word === 'reorder') {
      scanner.choice(['rootPrims']);
      readOrder(scanner, layer.pseudoRoot, 'primOrder');
      scanner.endStatement(true);
    } else readPrim(scanner, layer.pseudoRoot, word);
  }
  return layer;
}
