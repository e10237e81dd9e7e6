import type { ArrayValue } from './values.ts';

/** A sparse edit of the array that weaker opinions give. */
export class ArrayEdit {
  constructor(readonly literals: ArrayValue) {}
}
