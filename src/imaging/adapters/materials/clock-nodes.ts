import type { ShaderNode } from '../../records/scene-material.ts';
import type { PrimReader } from '../reading/prim-reader.ts';

/** The time code that is being read, which makes the material vary. At the default time it is 0. */
export function readFrame(reader: PrimReader): number {
  reader.varies = true;
  return Number.isFinite(reader.time) ? reader.time : 0;
}

/** Gives MaterialX's `frame` and `time` nodes their value, as the input `now`. */
export function setClock({ id, values }: ShaderNode, reader: PrimReader): void {
  if (id === 'ND_frame_float') values.set('now', readFrame(reader));
  if (id === 'ND_time_float')
    values.set('now', readFrame(reader) / (Number(values.get('fps')) || reader.prim.stage.timeCodesPerSecond));
}
