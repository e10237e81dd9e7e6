import type { SceneDelta } from './scene-delta.ts';

/** The buffers of a delta that may be transferred to another thread instead of copied. */
export function listTransferables(delta: SceneDelta): ArrayBuffer[] {
  const buffers = new Set<ArrayBuffer>();
  for (const group of [...delta.addedGroups, ...delta.updatedGroups]) {
    const primvars = [...(group.primvars?.values() ?? [])].map((primvar) => primvar.values);
    for (const value of [...Object.values(group), ...primvars]) {
      if (ArrayBuffer.isView(value) && value.buffer instanceof ArrayBuffer) buffers.add(value.buffer);
    }
  }
  return [...buffers];
}
