import type { IndexRun } from '../../worker/queries/index.ts';

/** The indices that `start:stop:step` picks, by Python's rules. A lone number picks one. `undefined` if it is no slice. */
export function parseSlice(text: string, length: number): IndexRun | undefined {
  const parts = text.split(':').map((part) => part.trim());
  if (parts.length > 3 || !parts.every((part) => /^(-?\d+)?$/.test(part))) return undefined;
  const [from, to, step = 1] = parts.map((part) => (part ? Number(part) : undefined));
  if (step === 0) return undefined;
  if (parts.length === 1 && from !== undefined) {
    return { start: from < 0 ? from + length : from, step, count: Number(from >= -length && from < length) };
  }
  const [lowest, highest] = step > 0 ? [0, length] : [-1, length - 1];
  const clamp = (index: number) => Math.min(highest, Math.max(lowest, index < 0 ? index + length : index));
  const start = from === undefined ? (step > 0 ? lowest : highest) : clamp(from);
  const stop = to === undefined ? (step > 0 ? highest : lowest) : clamp(to);
  return { start, step, count: Math.max(0, Math.ceil((stop - start) / step)) };
}
