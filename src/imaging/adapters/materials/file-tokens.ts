// What MaterialX lets a file name hold in place of text.
import type { PrimReader } from '../reading/prim-reader.ts';
import { readFrame } from './clock-nodes.ts';

const TOKEN = /\[(\w+)\]|<(?!UDIM>|UVTILE>)([\w:]+)>|\{(\d*)frame\}/g;

export const hasTokens = (path: string) => path.search(TOKEN) >= 0;

export interface TokenSources {
  /** The value of an input of the node that reads the file. */
  input(name: string): unknown;
  /** The same, or else of a node graph round it. */
  interfaceToken(name: string): unknown;
  primvar(name: string): string | undefined;
}

const modulo = (value: number, divisor: number) => ((value % divisor) + divisor) % divisor;

/** Which of a sequence's images shows. Nothing outside its range, unless an end action says otherwise. */
function frameOfSequence(reader: PrimReader, { input }: TokenSources): number | undefined {
  const frame = Math.floor(readFrame(reader)) + Number(input('frameoffset') ?? 0);
  const [, first, last] = /^\s*(-?\d+)\s*-\s*(-?\d+)/.exec(`${input('framerange')}`)?.map(Number) ?? [];
  if (!(first <= last) || (frame >= first && frame <= last)) return frame;
  const span = last - first;
  switch (input('frameendaction')) {
    case 'clamp':
      return frame < first ? first : last;
    case 'periodic':
      return first + modulo(frame - first, span + 1);
    case 'mirror':
      return last - Math.abs(modulo(frame - first, 2 * span || 1) - span);
    default:
      return undefined;
  }
}

/** The widest that `{0Nframe}` pads a number. */
const MAX_DIGITS = 16;

/** Nothing if the path names a sequence that has no image now. A token that has no value stays. */
export function replaceTokens(path: string, reader: PrimReader, sources: TokenSources): string | undefined {
  let hasImage = true;
  const replaced = path.replace(TOKEN, (token, ofInterface?: string, ofGeometry?: string, digits?: string) => {
    if (ofInterface) return `${sources.interfaceToken(ofInterface) ?? token}`;
    if (ofGeometry) return sources.primvar(ofGeometry) ?? token;
    const frame = frameOfSequence(reader, sources);
    if (frame === undefined) hasImage = false;
    return `${frame}`.replace(/\d+/, (number) => number.padStart(Math.min(Number(digits), MAX_DIGITS), '0'));
  });
  return hasImage ? replaced : undefined;
}
