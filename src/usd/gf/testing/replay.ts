// Replays what scripts/record-maths asked of OpenUSD.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Matrix } from '../transforms/matrix.ts';

/** A result as one flat list, with the fields of each object in their order. */
export function flatten(value) {
  if (value === undefined) return [null];
  if (typeof value === 'number') return [Number.isFinite(value) ? value : String(value)];
  if (typeof value !== 'object') return [value];
  return (value instanceof Matrix ? value.elements : Object.values(value)).flatMap(flatten);
}

/** Our numbers, with each that is near enough replaced by OpenUSD's, so that a failure shows only real differences. */
function snapTo(expected, actual, tolerance) {
  const size = Math.max(1, ...expected.filter((value) => Math.abs(value) < 1e30).map(Math.abs));
  const isNear = (ours, theirs) => Math.abs(ours - theirs) <= tolerance * Math.max(size, Math.abs(theirs));
  return actual.map((ours, i) =>
    typeof ours === 'number' && typeof expected[i] === 'number' && isNear(ours, expected[i]) ? expected[i] : ours,
  );
}

/**
 * Makes a test of each recorded question. `kinds` builds the inputs, and `calls` says how to answer a question that is
 * not simply a method of its first argument.
 */
export function replay(library, { kinds, calls, getTolerance, toList = flatten }) {
  const folder = process.env.USDLENS_RECORDED ?? `${import.meta.dirname}/../../${library}`;
  const { pools, answers } = JSON.parse(readFileSync(`${folder}/${library}.recorded.json`, 'utf8'));
  for (const [question, cases] of Object.entries(answers)) {
    const [name, ...argumentKinds] = question.split(' ');
    const call = calls[name] ?? ((target, ...rest) => target[name](...rest));
    test(`${question} agrees with OpenUSD`, () => {
      expect(cases).not.toHaveLength(0);
      const wrong = cases.flatMap((row) => {
        const inputs = argumentKinds.map((kind, i) => pools[kind][row[i]]);
        const expected = row.slice(inputs.length);
        const result = call(...inputs.map((input, i) => kinds[argumentKinds[i]]?.(input) ?? input));
        const actual = snapTo(expected, toList(result), getTolerance(question));
        return JSON.stringify(actual) === JSON.stringify(expected)
          ? []
          : [JSON.stringify({ inputs, expected, actual })];
      });
      expect(wrong).toEqual([]);
    });
  }
}
