import { MAX_ARRAY_BYTES } from '../syntax/limits.ts';
import { elementsOf, packElements, zeroElement } from './value-elements.ts';
import type { ValueType } from './value-types.ts';
import { type ArrayValue, type Value, valuesEqual } from './values.ts';

export interface ArrayEditStep {
  readonly op: 'write' | 'insert' | 'erase' | 'minsize' | 'resize' | 'maxsize';
  /** The new size, or an index: a negative one counts from the end, and inserting at `Infinity` appends. */
  readonly at: number;
  /** The element to write, insert or fill with. */
  readonly value?: Value;
  /** In place of `value`, the index of an element to copy. */
  readonly from?: number;
}

/** What an edit may grow an array to. Its elements are unpacked meanwhile, so this is well below the limit in bytes. */
const MAX_LENGTH = MAX_ARRAY_BYTES / 128;

function applyStep(elements: Value[], { op, at, value, from }: ArrayEditStep, zero: Value): void {
  const { length } = elements;
  const index = at === Infinity ? length : at < 0 ? at + length : at;
  const source = from === undefined ? value : elements.at(from);
  if (op === 'write' || op === 'insert') {
    const isInRange = index >= 0 && index < length + (op === 'insert' ? 1 : 0);
    if (isInRange && source !== undefined) elements.splice(index, op === 'write' ? 1 : 0, source);
  } else if (op === 'erase') {
    if (index >= 0) elements.splice(index, 1);
  } else if (at >= 0) {
    const size = op === 'resize' ? at : op === 'minsize' ? Math.max(at, length) : Math.min(at, length);
    if (size > Math.max(length, MAX_LENGTH))
      throw new RangeError(`An array edit asks for ${size} elements, past the limit of ${MAX_LENGTH}.`);
    elements.length = size;
    elements.fill(value ?? zero, length);
  }
}

/** A sparse edit of the array that weaker opinions give. Steps that are out of range are skipped. */
export class ArrayEdit {
  constructor(
    /** The type of the array. */
    readonly type: ValueType,
    readonly steps: readonly ArrayEditStep[],
  ) {}

  /** The edited copy of `weaker`, or of an empty array. */
  applyTo(weaker?: ArrayValue): ArrayValue {
    const elements = weaker ? elementsOf(weaker, this.type) : [];
    for (const step of this.steps) applyStep(elements, step, zeroElement(this.type));
    return packElements(elements, this.type);
  }

  /** One edit that does what `weaker` and then this do. */
  composeOver(weaker: ArrayEdit): ArrayEdit {
    return new ArrayEdit(this.type, [...weaker.steps, ...this.steps]);
  }

  equals(other: ArrayEdit): boolean {
    const flatten = ({ steps }: ArrayEdit) => steps.map(({ op, at, value, from }) => [op, at, value, from]);
    return this.type.storageName === other.type.storageName && valuesEqual(flatten(this), flatten(other));
  }
}
