import { setIdentityMatrix } from '../../gf/index.ts';
import type { PrimView } from '../../stage/index.ts';
import { findPrepend, INVERT_PREFIX, type Prepend } from './xform-op.ts';

interface Step {
  name: string;
  prepend: Prepend;
  isInverse: boolean;
}

/** By the value of `xformOpOrder`, which a layer holds once for all the prims that have it. Null for an unusual one. */
const knownSteps = new WeakMap<readonly unknown[], Step[] | null>();

function listSteps(order: readonly unknown[]): Step[] | null {
  const steps: Step[] = [];
  for (const opName of order) {
    if (typeof opName !== 'string') return null;
    const isInverse = opName.startsWith(INVERT_PREFIX);
    const name = isInverse ? opName.slice(INVERT_PREFIX.length) : opName;
    const prepend = findPrepend(name);
    // An op beside its own inverse cancels out.
    if (!prepend || name === steps.at(-1)?.name) return null;
    steps.push({ name, prepend, isInverse });
  }
  return steps;
}

/**
 * Writes the local matrix of a prim whose ops all have plain values, at a fraction of the cost of an `XformQuery`.
 * False, with `out` spoilt, for any other prim.
 */
export function writeStillTransform(prim: PrimView, out: Float64Array): boolean {
  const order = prim.getPlainValue('xformOpOrder');
  if (!Array.isArray(order) || !prim.definition.isA('Xformable')) return false;
  let steps = knownSteps.get(order);
  if (steps === undefined) {
    steps = listSteps(order);
    knownSteps.set(order, steps);
  }
  if (!steps) return false;
  setIdentityMatrix(out);
  for (let i = 0; i < steps.length; i++) {
    const { name, prepend, isInverse } = steps[i];
    const value = prim.getPlainValue(name);
    if (value === undefined) return false;
    prepend(out, value, isInverse);
  }
  return true;
}
