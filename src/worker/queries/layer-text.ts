import { usdaChunks } from '../../usd/formats/index.ts';
import type { Layer, Spec } from '../../usd/sdf/index.ts';
import { visitInSlices } from './time-slices.ts';

/** Past this many characters, parsing at every pause in typing would lag, so the text is only shown. */
const MAX_EDITABLE = 4_000_000;
const MAX_SHOWN = 16_000_000;
const LONG_LINE = /^(.{400}).+/gm;

export interface LayerText {
  text: string;
  /** The line of the spec that was asked for, from 1. */
  line?: number;
  /** Whether long lines, or the end, are left out. Such a text cannot be edited. */
  isAbridged: boolean;
}

export async function layerAsText(layer: Layer, specPath?: string): Promise<LayerText> {
  const wanted = specPath ? layer.getSpecAtPath(specPath) : undefined;
  const result: LayerText = { text: '', isAbridged: false };
  const onSpec = (spec: Spec, line: number) => {
    if (spec === wanted) result.line ??= line;
  };
  let pending = '';
  const abridge = () => {
    const shortened = pending.replace(LONG_LINE, '$1 …');
    const lineStart = shortened.lastIndexOf('\n') + 1;
    result.text += shortened.slice(0, lineStart);
    result.isAbridged = true;
    pending = shortened.slice(lineStart);
  };
  const add = (chunk: string) => {
    pending += chunk;
    if (pending.length > MAX_EDITABLE) abridge();
  };
  await visitInSlices(usdaChunks(layer, { onSpec }), add, () => result.text.length < MAX_SHOWN);
  if (result.isAbridged) abridge();
  return { ...result, text: result.text + pending };
}
