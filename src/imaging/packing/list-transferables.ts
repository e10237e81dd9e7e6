import type { SceneBatch } from './scene-batch.ts';

/** The buffers of a batch that may be transferred to another thread instead of copied. */
export function listTransferables(batch: SceneBatch): ArrayBuffer[] {
  const buffers = new Set<ArrayBuffer>();
  for (const group of [...batch.addedGroups, ...batch.updatedGroups]) {
    const primvars = [...(group.primvars?.values() ?? [])].map((primvar) => primvar.values);
    for (const value of [...Object.values(group), ...primvars]) {
      if (ArrayBuffer.isView(value) && value.buffer instanceof ArrayBuffer) buffers.add(value.buffer);
    }
  }
  return [...buffers];
}
