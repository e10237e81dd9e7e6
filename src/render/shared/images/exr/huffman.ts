import { ByteCursor } from '../shared/bytes.ts';
import { damaged } from '../shared/image-error.ts';

const LONGEST_CODE = 58;
/** Codes up to this long are found in one look-up. */
const QUICK_BITS = 12;

/** Reads bits from the highest of each byte. */
class Bits {
  at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  /** Up to 16 bits. Past the end they are zeros. */
  peek(count: number): number {
    const { bytes, at } = this;
    const first = at >>> 3;
    const window = (bytes[first] << 16) | (bytes[first + 1] << 8) | bytes[first + 2];
    return (window >> (24 - count - (at & 7))) & ((1 << count) - 1);
  }

  read(count: number): number {
    const value = this.peek(count);
    this.at += count;
    return value;
  }
}

/** The symbols that have each length of code. Lengths over the longest stand for runs of unused symbols. */
function readCodeLengths(bits: Bits, firstSymbol: number, lastSymbol: number): number[][] {
  const symbols = Array.from({ length: LONGEST_CODE + 1 }, (): number[] => []);
  for (let symbol = firstSymbol; symbol <= lastSymbol; ) {
    const length = bits.read(6);
    if (length === 63) symbol += bits.read(8) + 6;
    else if (length > LONGEST_CODE) symbol += length - LONGEST_CODE + 1;
    else symbols[length].push(symbol++);
  }
  return symbols;
}

/** The codes are canonical, and the longest have the lowest values. */
function assignCodes(symbols: number[][]) {
  const firstCodes = new Float64Array(LONGEST_CODE + 1);
  const quick = new Int32Array(1 << QUICK_BITS);
  for (let length = LONGEST_CODE, code = 0; length > 0; length--) {
    firstCodes[length] = code;
    const spare = QUICK_BITS - length;
    for (const symbol of symbols[length]) {
      if (spare >= 0) quick.fill((symbol << 4) | length, code << spare, (code + 1) << spare);
      code++;
    }
    code = Math.floor(code / 2);
  }
  return { firstCodes, quick };
}

/** Undoes the Huffman coding that PIZ and DWA share. */
export function decodeHuffman(bytes: Uint8Array, count: number): Uint16Array {
  const header = new ByteCursor(bytes);
  const [firstSymbol, repeatSymbol, , bitCount] = Array.from({ length: 5 }, header.int32);
  if (firstSymbol < 0 || repeatSymbol > 1 << 16) throw damaged('EXR');
  const bits = new Bits(bytes.subarray(header.at));
  const symbols = readCodeLengths(bits, firstSymbol, repeatSymbol);
  const { firstCodes, quick } = assignCodes(symbols);
  bits.at = Math.ceil(bits.at / 8) * 8;
  const end = Math.min(bits.at + bitCount, 8 * (bytes.length - header.at));

  const readLongCode = () => {
    for (let length = QUICK_BITS + 1, code = bits.read(QUICK_BITS); length <= LONGEST_CODE; length++) {
      code = code * 2 + bits.read(1);
      if (code >= firstCodes[length]) return symbols[length][code - firstCodes[length]];
    }
    throw damaged('EXR');
  };

  const values = new Uint16Array(count);
  let filled = 0;
  while (filled < count && bits.at < end) {
    const entry = quick[bits.peek(QUICK_BITS)];
    bits.at += entry & 15;
    const symbol = entry ? entry >> 4 : readLongCode();
    if (symbol === repeatSymbol) {
      const repeats = bits.read(8);
      values.fill(values[filled - 1], filled, filled + repeats);
      filled += repeats;
    } else values[filled++] = symbol;
  }
  if (filled !== count) throw damaged('EXR');
  return values;
}
