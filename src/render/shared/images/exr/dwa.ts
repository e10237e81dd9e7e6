import { unzlibSync } from 'fflate';
import { floatToHalf } from '../../../../usd/gf/index.ts';
import { ByteCursor } from '../shared/bytes.ts';
import { damaged, ImageError } from '../shared/image-error.ts';
import { type Decompress, fillInTurn, HALF_VALUES, type Plane } from './block.ts';
import { SAMPLE_TYPES } from './header.ts';
import { decodeHuffman } from './huffman.ts';
import { expandRuns, joinBytePlanes, undoPrediction } from './simple-codecs.ts';

const SCHEMES = ['zip', 'cosine', 'runs'] as const;

/** How the channels of one suffix and type are stored. */
interface Rule {
  scheme: (typeof SCHEMES)[number];
  /** 0, 1 or 2 for a layer's red, green and blue, which are stored together as luma and chroma. */
  component: number;
  matches(plane: Plane): boolean;
}

function readRules(source: ByteCursor): Rule[] {
  const list = new ByteCursor(source.take(source.uint16() - 2));
  const rules: Rule[] = [];
  while (list.at < list.bytes.length) {
    const [suffix, flags, type] = [list.text(), list.uint8(), SAMPLE_TYPES[list.uint8()]];
    const spell = (text: string) => (flags & 1 ? text.toLowerCase() : text);
    rules.push({
      scheme: SCHEMES[(flags >> 2) & 3],
      component: (flags >> 4) - 1,
      matches: (plane) => plane.type === type && spell(plane.suffix) === spell(suffix),
    });
  }
  return rules;
}

/** Where each coefficient of a square goes, in the order of the file: along the diagonals, back and forth. */
const ZIGZAG = Uint8Array.from({ length: 64 }, (_, at) => at).sort((a, b) => {
  const [diagonal, other] = [(a >> 3) + (a & 7), (b >> 3) + (b & 7)];
  return diagonal - other || (diagonal % 2 ? a - b : b - a);
});

/** Eight cosines, each at eight places. */
const COSINES = Float32Array.from({ length: 64 }, (_, at) =>
  at < 8 ? Math.SQRT1_2 / 2 : Math.cos(((2 * (at & 7) + 1) * (at >> 3) * Math.PI) / 16) / 2,
);

/** Reads squares of eight by eight values from their means and their other coefficients. */
class SquareReader {
  private at = 0;
  private readonly rows = new Float32Array(64);

  constructor(private readonly coefficients: Uint16Array) {}

  /** Most coefficients are zero, so each of the others adds its cosine to a row, and only those rows are summed. */
  read(mean: number, square: Float32Array): void {
    const { rows, coefficients } = this;
    rows.fill(0).fill(HALF_VALUES[mean] * COSINES[0], 0, 8);
    let lastRow = 0;
    for (let i = 1; i < 64; ) {
      const word = coefficients[this.at++];
      if (word === undefined) throw damaged('EXR');
      if (word >= 0xff00) i += word & 0xff || 64;
      else {
        const [value, row, wave] = [HALF_VALUES[word], ZIGZAG[i] & 56, (ZIGZAG[i++] & 7) * 8];
        for (let x = 0; x < 8; x++) rows[row + x] += value * COSINES[wave + x];
        lastRow = Math.max(lastRow, row);
      }
    }
    for (let at = 0; at < 64; at++) {
      let sum = 0;
      for (let row = 0; row <= lastRow; row += 8) sum += rows[row + (at & 7)] * COSINES[row + (at >> 3)];
      square[at] = sum;
    }
  }
}

function lumaAndChromaToRgb([red, green, blue]: Float32Array[]): void {
  for (let i = 0; i < 64; i++) {
    const [luma, cb, cr] = [red[i], green[i], blue[i]];
    red[i] = luma + 1.5747 * cr;
    green[i] = luma - 0.1873 * cb - 0.4682 * cr;
    blue[i] = luma + 1.8556 * cb;
  }
}

/** By half: the light that it stands for. The stored curve is a gamma up to 1, and a logarithm above. */
const LINEAR_HALVES = Uint16Array.from({ length: 1 << 16 }, (_, half) => {
  const size = HALF_VALUES[half & 0x7fff];
  return Number.isFinite(size)
    ? floatToHalf(size <= 1 ? size ** 2.2 : Math.exp(2.2 * (size - 1))) | (half & 0x8000)
    : 0;
});

function placeSquare(square: Float32Array, plane: Plane, left: number, top: number, hasCurve: boolean): void {
  const { samples, width, height, type } = plane;
  for (let y = top; y < Math.min(top + 8, height); y++) {
    for (let x = left; x < Math.min(left + 8, width); x++) {
      const stored = floatToHalf(square[(y - top) * 8 + x - left]);
      const half = hasCurve ? LINEAR_HALVES[stored] : stored;
      samples[y * width + x] = type === 'half' ? half : HALF_VALUES[half];
    }
  }
}

/** `groups` has the three colours of a layer, or one plane. */
function readCosinePlanes(groups: Plane[][], means: ByteCursor, reader: SquareReader): void {
  for (const group of groups) {
    const [{ width, height, isPerceptual }] = group;
    const squareCount = Math.ceil(width / 8) * Math.ceil(height / 8);
    const ownMeans = group.map(() => new ByteCursor(means.take(2 * squareCount)));
    const squares = group.map(() => new Float32Array(64));
    const isColor = group.length === 3;
    for (let top = 0; top < height; top += 8) {
      for (let left = 0; left < width; left += 8) {
        for (let i = 0; i < group.length; i++) reader.read(ownMeans[i].uint16(), squares[i]);
        if (isColor) lumaAndChromaToRgb(squares);
        for (let i = 0; i < group.length; i++) placeSquare(squares[i], group[i], left, top, isColor || !isPerceptual);
      }
    }
  }
}

export const decompressDwa: Decompress = (bytes, { planes, byteLength }) => {
  const source = new ByteCursor(bytes);
  const [version, , zipSize, coefficientSize, meanSize, runSize, , runLength, coefficientCount, , isDeflated] =
    Array.from({ length: 11 }, source.uint64);
  if (version !== 2) throw new ImageError(`its DWA compression is of version ${version}, and not 2`);
  if (Math.max(runLength, coefficientCount / 64) > byteLength) throw damaged('EXR');
  const rules = readRules(source);
  const ruleOf = (plane: Plane) => rules.findLast((rule) => rule.matches(plane));
  const storedAs = (scheme: Rule['scheme']) => planes.filter((plane) => (ruleOf(plane)?.scheme ?? 'zip') === scheme);
  const inflate = (size: number) => (size > 0 ? unzlibSync(source.take(size)) : new Uint8Array(0));

  const zipped = storedAs('zip').map(({ samples }) => samples);
  fillInTurn(zipped, new ByteCursor(inflate(zipSize)));
  const coefficients =
    isDeflated || coefficientSize === 0
      ? new Uint16Array(inflate(coefficientSize).slice().buffer)
      : decodeHuffman(source.take(coefficientSize), coefficientCount);
  const means = new ByteCursor(undoPrediction(inflate(meanSize)));
  const runs = new ByteCursor(expandRuns(inflate(runSize), runLength));
  for (const { samples } of storedAs('runs')) joinBytePlanes(runs, samples);

  const lossy = storedAs('cosine');
  const colors = [...new Set(planes.map(({ layer }) => layer))]
    .map((layer) =>
      [0, 1, 2].flatMap((at) => lossy.find((plane) => plane.layer === layer && ruleOf(plane)?.component === at) ?? []),
    )
    .filter((group) => group.length === 3);
  const singles = lossy.filter((plane) => !colors.flat().includes(plane)).map((plane) => [plane]);
  readCosinePlanes([...colors, ...singles], means, new SquareReader(coefficients));
};
