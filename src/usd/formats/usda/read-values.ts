import type { NumericArrayClass } from '../../gf/flat/array-pool.ts';
import { roundToHalf } from '../../gf/numbers/half.ts';
import {
  ArrayEdit,
  type ArrayEditStep,
  type ArrayValue,
  AssetPath,
  castNumber,
  type Dictionary,
  findValueType,
  INTEGER_RANGES,
  MAX_ARRAY_BYTES,
  type NumericArray,
  PathExpression,
  packElements,
  TypedValue,
  typedArrayFor,
  type Value,
  type ValueType,
} from '../../sdf/index.ts';
import { formatDouble, quote } from '../../sdf/syntax/literals.ts';
import {
  AT,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  CLOSE_PAREN,
  COLON,
  LESS,
  OPEN_BRACE,
  OPEN_BRACKET,
  OPEN_PAREN,
} from './characters.ts';
import { formatAssetPath } from './format-literals.ts';
import { isQuote, readAssetPath, readPath, readString } from './read-literals.ts';
import { readNumber, scanElements, tryReadNumber } from './read-numbers.ts';
import type { Scanner } from './scanner.ts';

const BOOLEAN_WORDS = new Map([
  ['true', true],
  ['yes', true],
  ['1', true],
  ['false', false],
  ['no', false],
  ['0', false],
]);
const SPECIAL_NUMBERS = new Map([
  ['inf', Infinity],
  ['-inf', -Infinity],
  ['nan', Number.NaN],
]);

/** Numbers gather here and move on in the array's own type, so that one loop serves every type. */
let chunk: Float64Array | undefined;
const CHUNK_LENGTH = 12 * 2048;

/** Whole numbers beyond what a double holds are read again from their digits. */
function exactNumber(scanner: Scanner, start: number, number: number): number | bigint {
  if (Math.abs(number) <= Number.MAX_SAFE_INTEGER) return number;
  const text = scanner.text(start, scanner.pos);
  return /^-?\d{1,20}$/.test(text) ? BigInt(text) : number;
}

function readPathExpression(scanner: Scanner): PathExpression {
  const start = scanner.pos;
  const text = readString(scanner);
  scanner.lastRelativePath = start;
  try {
    return new PathExpression(text);
  } catch (error) {
    return scanner.fail((error as SyntaxError).message, start);
  }
}

/** OpenUSD ends a token at a zero byte. */
const endAtZero = (text: string) => (text.includes('\0') ? text.slice(0, text.indexOf('\0')) : text);

function readScalar(scanner: Scanner, type: ValueType): Value {
  const { scalar } = type;
  const first = scanner.skipSpaces();
  const start = scanner.pos;
  if (scalar === 'token') return endAtZero(readString(scanner));
  if (scalar === 'string') return readString(scanner);
  if (scalar === 'asset') return new AssetPath(isQuote(first) ? readString(scanner) : readAssetPath(scanner));
  if (scalar === 'pathExpression') return readPathExpression(scanner);
  if (scalar === 'opaque') scanner.fail('An opaque attribute cannot have a value.');
  let number = tryReadNumber(scanner);
  if (number === undefined) {
    const word = isQuote(first) ? readString(scanner) : scanner.word();
    const truth = scalar === 'bool' ? BOOLEAN_WORDS.get(word.toLowerCase()) : undefined;
    if (truth !== undefined) return truth;
    number = SPECIAL_NUMBERS.get(word);
    if (number === undefined) {
      scanner.pos = start;
      scanner.failExpecting(`a value of type ${type.size > 1 ? scalar : type.elementName}`);
    }
  }
  const value = castNumber(
    scalar === 'int64' || scalar === 'uint64' ? exactNumber(scanner, start, number) : number,
    scalar,
  );
  return value ?? scanner.fail(`${scanner.text(start, scanner.pos)} is out of range for the type ${scalar}.`, start);
}

/** Appends the numbers of a tuple of `count` items to `out`. With `rows`, each item is a tuple itself. */
function readTuple(scanner: Scanner, type: ValueType, out: number[], count: number, rows: boolean): void {
  if (!scanner.eat(OPEN_PAREN)) scanner.failExpecting(`a tuple of ${count} for the type ${type.elementName}`);
  const start = scanner.pos - 1;
  let found = 0;
  for (let more = scanner.startItems(CLOSE_PAREN); more; more = scanner.nextItem(CLOSE_PAREN), found++) {
    if (rows) readTuple(scanner, type, out, count, false);
    else out.push(readScalar(scanner, type) as number);
  }
  if (found !== count)
    scanner.fail(`The type ${type.elementName} needs ${count} items in this tuple, not ${found}.`, start);
}

/** A single value, or one element of an array. */
function readElement(scanner: Scanner, type: ValueType): Value {
  const { shape, size } = type;
  if (shape === 'scalar') return readScalar(scanner, type);
  const numbers: number[] = [];
  readTuple(scanner, type, numbers, shape === 'matrix' ? Math.sqrt(size) : size, shape === 'matrix');
  // A copy has no spare room, which an array that grew does.
  return shape === 'quaternion' ? [numbers[1], numbers[2], numbers[3], numbers[0]] : numbers.slice();
}

function moveRealPartsLast(numbers: Float64Array, start: number, end: number): void {
  for (let at = start; at < end; at += 4) {
    const real = numbers[at];
    for (let part = at; part < at + 3; part++) numbers[part] = numbers[part + 1];
    numbers[at + 3] = real;
  }
}

function readNumericArray(
  scanner: Scanner,
  type: ValueType,
  TypedArray: NumericArrayClass<NumericArray>,
): NumericArray {
  const { scalar, size, shape } = type;
  const range = INTEGER_RANGES[scalar];
  const pieces: NumericArray[] = [];
  let total = 0;
  chunk ??= new Float64Array(CHUNK_LENGTH);
  for (let more = true; more; ) {
    let count = 0;
    while (more && count < CHUNK_LENGTH) {
      const start = count;
      if (shape !== 'matrix')
        count = scanElements(
          scanner,
          chunk,
          count,
          size,
          scalar === 'float' || scalar === 'half',
          range ? range[0] : -Infinity,
          range ? range[1] : Infinity,
        );
      if (shape === 'quaternion') moveRealPartsLast(chunk, start, count);
      more = scanner.startItems(CLOSE_BRACKET);
      if (!more || count === CHUNK_LENGTH) break;
      const element = readElement(scanner, type) as number | number[];
      if (typeof element === 'number') chunk[count++] = element;
      else for (const number of element) chunk[count++] = number;
      more = scanner.nextItem(CLOSE_BRACKET);
      if (count + size > CHUNK_LENGTH) break;
    }
    const piece = scanner.arrays.allocate(TypedArray, count);
    piece.set(scalar === 'half' ? chunk.subarray(0, count).map(roundToHalf) : chunk.subarray(0, count));
    if (!more && total === 0) return piece;
    pieces.push(piece);
    total += count;
    if (total * piece.BYTES_PER_ELEMENT > MAX_ARRAY_BYTES)
      scanner.fail(`This array is larger than the limit of ${MAX_ARRAY_BYTES} bytes.`);
  }
  const array = new TypedArray(total);
  pieces.reduce((offset, piece) => {
    array.set(piece, offset);
    return offset + piece.length;
  }, 0);
  return array;
}

/** The items of `[a, b]`. */
export function readList<T>(scanner: Scanner, readItem: (scanner: Scanner) => T): T[] {
  scanner.expect(OPEN_BRACKET);
  const items: T[] = [];
  for (let more = scanner.startItems(CLOSE_BRACKET); more; more = scanner.nextItem(CLOSE_BRACKET))
    items.push(readItem(scanner));
  return items;
}

function readArray(scanner: Scanner, type: ValueType): ArrayValue {
  if (scanner.skipSpaces() !== OPEN_BRACKET) scanner.failExpecting(`a list in brackets for the type ${type.name}`);
  const TypedArray = typedArrayFor(type.scalar);
  if (!TypedArray || type.scalar === 'bool' || TypedArray === BigInt64Array || TypedArray === BigUint64Array) {
    return packElements(
      readList(scanner, () => readElement(scanner, type)),
      type,
    );
  }
  scanner.pos++;
  scanner.skipLines();
  return readNumericArray(scanner, type, TypedArray as NumericArrayClass<NumericArray>);
}

function readInteger(scanner: Scanner): number {
  const start = scanner.pos;
  const number = readNumber(scanner);
  return Number.isSafeInteger(number) ? number : scanner.fail('Expected a whole number.', start);
}

function readIndex(scanner: Scanner): number {
  scanner.expect(OPEN_BRACKET);
  const index = readInteger(scanner);
  scanner.expect(CLOSE_BRACKET);
  return index;
}

function readEditStep(scanner: Scanner, type: ValueType): ArrayEditStep {
  const op = scanner.choice(['write', 'insert', 'prepend', 'append', 'erase', 'minsize', 'resize', 'maxsize']);
  if (op === 'erase') return { op, at: readIndex(scanner) };
  if (op === 'minsize' || op === 'resize' || op === 'maxsize') {
    const at = readInteger(scanner);
    return op !== 'maxsize' && scanner.eatWord('fill') ? { op, at, value: readElement(scanner, type) } : { op, at };
  }
  const source =
    scanner.skipSpaces() === OPEN_BRACKET ? { from: readIndex(scanner) } : { value: readElement(scanner, type) };
  if (op === 'prepend' || op === 'append') return { op: 'insert', at: op === 'append' ? Infinity : 0, ...source };
  scanner.choice([op === 'write' ? 'to' : 'at']);
  return { op, at: readIndex(scanner), ...source };
}

export function readValue(scanner: Scanner, type: ValueType): Value {
  if (!type.isArray) return readElement(scanner, type);
  if (!scanner.eatWord('edit')) return readArray(scanner, type);
  scanner.expect(OPEN_BRACKET);
  const steps: ArrayEditStep[] = [];
  for (let more = scanner.startItems(CLOSE_BRACKET); more; more = scanner.nextStatement(CLOSE_BRACKET))
    steps.push(readEditStep(scanner, type));
  return new ArrayEdit(type, steps);
}

/** A value whose type nothing declares, as the text that OpenUSD keeps of it. */
export function readUntypedValue(scanner: Scanner): string {
  const first = scanner.skipSpaces();
  const start = scanner.pos;
  if (first === OPEN_BRACKET || first === OPEN_PAREN) {
    const close = first === OPEN_PAREN ? CLOSE_PAREN : CLOSE_BRACKET;
    const items: string[] = [];
    scanner.pos++;
    scanner.nest(1);
    for (let more = scanner.startItems(close); more; more = scanner.nextItem(close)) {
      if (scanner.peek() === LESS)
        scanner.fail('A list of paths can stand only in a composition arc, such as "inherits".');
      items.push(readUntypedValue(scanner));
    }
    scanner.nest(-1);
    return String.fromCharCode(first) + items.join(', ') + String.fromCharCode(close);
  }
  if (isQuote(first)) return quote(readString(scanner));
  if (first === AT) return formatAssetPath(readAssetPath(scanner));
  if (first === LESS) return `<${readPath(scanner)}>`;
  const number = tryReadNumber(scanner);
  if (number === undefined) return readTypeName(scanner) || scanner.failExpecting('a value');
  const text = scanner.text(start, scanner.pos);
  return /^-?0*[1-9]\d{0,19}$/.test(text) ? BigInt(text).toString() : formatDouble(number);
}

/** An identifier, which may have C++ namespaces. Empty if there is none. */
export function readTypeName(scanner: Scanner, first = scanner.word()): string {
  let name = first;
  while (name && scanner.peek() === COLON && scanner.bytes[scanner.pos + 1] === COLON) {
    scanner.pos += 2;
    name += `::${scanner.word() || scanner.failExpecting('a name')}`;
  }
  return name;
}

/** Takes the `[]` after the name of a type, if it is there. */
export function eatArrayBrackets(scanner: Scanner): boolean {
  const isArray = scanner.eat(OPEN_BRACKET);
  if (isArray) scanner.expect(CLOSE_BRACKET);
  return isArray;
}

export function readDictionary(scanner: Scanner): Dictionary {
  const dictionary = new Map<string, TypedValue>();
  scanner.expect(OPEN_BRACE);
  scanner.nest(1);
  for (let more = scanner.startItems(CLOSE_BRACE); more; more = scanner.nextStatement(CLOSE_BRACE)) {
    const start = scanner.pos;
    const typeName =
      (scanner.word() || scanner.failExpecting('the type of an entry, or "}"')) +
      (eatArrayBrackets(scanner) ? '[]' : '');
    const type = findValueType(typeName);
    if (!type && typeName !== 'dictionary') scanner.fail(`"${typeName}" is not a value type.`, start);
    const key = isQuote(scanner.skipSpaces()) ? readString(scanner) : scanner.word() || scanner.failExpecting('a key');
    scanner.expectAssignment();
    dictionary.set(
      key,
      new TypedValue(type?.storageName ?? typeName, type ? readValue(scanner, type) : readDictionary(scanner)),
    );
  }
  scanner.nest(-1);
  return dictionary;
}
