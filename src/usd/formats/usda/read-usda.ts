import {
  type Field,
  isIdentifier,
  isVariantName,
  Layer,
  type PrimSpec,
  type PropertySpec,
  type Specifier,
  type Variability,
} from '../../sdf/index.ts';
import { CLOSE_BRACE, CLOSE_PAREN, DOT, EQUALS, LF, OPEN_BRACE, OPEN_PAREN } from './characters.ts';
import { KEYWORDS, LIST_OP_BY_WORD, NEWEST_MINOR_VERSION } from './keywords.ts';
import { readItems } from './read-arcs.ts';
import { readString } from './read-literals.ts';
import { checkVariantSetName, readMetadata } from './read-metadata.ts';
import { readProperty } from './read-property.ts';
import { readTypeName } from './read-values.ts';
import { Repeats } from './repeats.ts';
import { Scanner } from './scanner.ts';

/** What one statement says about an attribute. */
interface Declaration {
  name: string;
  typeName: string;
  variability: Variability;
  custom: boolean;
  fields: readonly Field[];
}

/** Told of each statement that declares a spec, with its line, counted from 1. */
export type SpecListener = (spec: PrimSpec | PropertySpec, line: number) => void;

const isSpecifier = (word: string): word is Specifier => word === 'def' || word === 'over' || word === 'class';

class PrimReader {
  private readonly metadata: Repeats<readonly Field[]>;
  private readonly attributes: Repeats<Declaration>;

  constructor(
    private readonly scanner: Scanner,
    /** Told where a spec's statement starts, in bytes. */
    private readonly onSpec?: (spec: PrimSpec | PropertySpec, position: number) => void,
  ) {
    this.metadata = new Repeats(scanner, CLOSE_PAREN);
    this.attributes = new Repeats(scanner, LF);
  }

  /** From after the specifier. */
  readPrim(parent: PrimSpec, specifier: Specifier): void {
    const { scanner } = this;
    let typeName = readTypeName(scanner);
    if (KEYWORDS.has(typeName)) scanner.fail(`"${typeName}" is a keyword, and cannot name a type.`);
    while (typeName && scanner.eat(DOT))
      typeName += `.${readTypeName(scanner) || scanner.failExpecting('a type name')}`;
    const start = scanner.pos + 1;
    const name = readString(scanner);
    if (!isIdentifier(name)) scanner.fail(`"${name}" is not a valid prim name.`, start);
    if (parent.child(name)) scanner.fail(`There is already a prim named "${name}" here.`, start);
    this.readBody(parent.addChild(name, specifier, typeName));
    scanner.endStatement(false);
  }

  readOrder(prim: PrimSpec, field: 'primOrder' | 'propertyOrder'): void {
    this.scanner.expectAssignment();
    prim.setField(field, readItems(this.scanner, readString));
    this.scanner.endStatement(true);
  }

  /** The metadata and the braces of a prim or variant. */
  private readBody(prim: PrimSpec): void {
    const { scanner } = this;
    this.onSpec?.(prim, scanner.pos);
    if (scanner.skipLines() === OPEN_PAREN) this.readPrimMetadata(prim);
    scanner.skipLines();
    scanner.expect(OPEN_BRACE);
    scanner.nest(1);
    while (scanner.startItems(CLOSE_BRACE)) this.readStatement(prim);
    scanner.nest(-1);
  }

  private readPrimMetadata(prim: PrimSpec): void {
    const { scanner, metadata } = this;
    const start = scanner.pos;
    const slot = metadata.slot();
    // A variant may be declared twice.
    const isNew = !prim.hasOptionalFields;
    const known = isNew ? metadata.recall(slot) : undefined;
    if (known) prim.adoptFields(known);
    else {
      const { typeName } = prim;
      readMetadata(scanner, prim, 'prim');
      if (isNew && prim.typeName === typeName) metadata.remember(slot, start, prim.sharedFields);
    }
  }

  private readStatement(prim: PrimSpec): void {
    const { scanner } = this;
    const start = scanner.pos;
    const slot = this.attributes.slot();
    const known = this.attributes.recall(slot);
    if (known && scanner.atLineEnd() && !prim.property(known.name)) {
      const attribute = prim.ensureAttribute(known.name, known.typeName, known);
      attribute.adoptFields(known.fields);
      this.onSpec?.(attribute, start);
      return;
    }
    scanner.pos = start;
    const word = scanner.word();
    const edit = LIST_OP_BY_WORD.get(word);
    if (isSpecifier(word)) this.readPrim(prim, word);
    else if (word === 'variantSet') this.readVariantSet(prim);
    else if (edit === 'ordered' && scanner.eatWord('nameChildren')) this.readOrder(prim, 'primOrder');
    else if (edit === 'ordered' && scanner.eatWord('properties')) this.readOrder(prim, 'propertyOrder');
    else {
      const count = prim.properties.length;
      readProperty(scanner, prim, edit ? scanner.word() : word, edit ?? 'explicit');
      const added = prim.properties.at(count);
      if (added) this.onSpec?.(added, start);
      if (added?.kind === 'attribute') {
        const { name, typeName, variability, custom, sharedFields } = added;
        this.attributes.remember(slot, start, { name, typeName, variability, custom, fields: sharedFields });
      }
      scanner.endStatement(true);
    }
  }

  private readVariantSet(prim: PrimSpec): void {
    const { scanner } = this;
    const setName = checkVariantSetName(scanner, readString(scanner));
    scanner.expect(EQUALS);
    scanner.skipLines();
    scanner.expect(OPEN_BRACE);
    const variantSet = prim.ensureVariantSet(setName);
    while (scanner.startItems(CLOSE_BRACE)) {
      const start = scanner.pos;
      const name = readString(scanner);
      if (name === '' || !isVariantName(name)) scanner.fail(`"${name}" is not a valid variant name.`, start);
      this.readBody(variantSet.ensureVariant(name));
    }
    scanner.endStatement(false);
  }
}

function readHeader(scanner: Scanner): void {
  while (!scanner.atLineEnd()) scanner.pos++;
  const version = /^#usda +(\d+)\.(\d+)(?:\.\d+)?(?:\s|$)/.exec(scanner.text(0, scanner.pos));
  if (!version) scanner.fail('The first line must be a header such as "#usda 1.0".', 0);
  const [major, minor] = version.slice(1).map(Number);
  if (major !== 1 || minor > NEWEST_MINOR_VERSION) {
    scanner.fail(`This is usda version ${major}.${minor}, but only 1.0 to 1.${NEWEST_MINOR_VERSION} can be read.`, 0);
  }
}

/** Gives the line of each position, if they come in ascending order. */
function lineCounter(bytes: Uint8Array): (position: number) => number {
  let [line, counted] = [1, 0];
  return (position) => {
    for (; counted < position; counted++) if (bytes[counted] === LF) line++;
    return line;
  };
}

/** Parses UTF-8 text that starts with its header. Throws a `LayerError`. */
export function readUsda(bytes: Uint8Array, identifier: string, onSpec?: SpecListener): Layer {
  const layer = new Layer(identifier);
  const scanner = new Scanner(bytes, identifier);
  const lineAt = lineCounter(bytes);
  const reader = new PrimReader(scanner, onSpec && ((spec, position) => onSpec(spec, lineAt(position))));
  readHeader(scanner);
  scanner.skipLines();
  readMetadata(scanner, layer.pseudoRoot, 'layer');
  while (scanner.skipLines() !== -1) {
    const word = scanner.choice(['def', 'over', 'class', 'reorder']);
    if (word === 'reorder') {
      scanner.choice(['rootPrims']);
      reader.readOrder(layer.pseudoRoot, 'primOrder');
    } else reader.readPrim(layer.pseudoRoot, word);
  }
  return layer;
}
