import { expect } from 'vitest';
import { stageFrom } from '../../stage/testing/stage-from.ts';

/** Opens usda text, and gives a function that finds its prims. */
export function primsOf(text: string) {
  const stage = stageFrom(text);
  return (path: string) => stage.getPrimAtPath(path) ?? expect.unreachable(`No prim at ${path}`);
}

/** Compares with OpenUSD's answer, rounded to four decimals. */
export function expectNumbers(actual: Iterable<number> | undefined, expected: number[]) {
  expect([...(actual ?? [])]).toEqual(expected.map((number) => expect.closeTo(number, 3)));
}

/** The lines that give a prim the ops, in order: `xform('float xformOp:rotateX = 90')`. */
export function xform(...ops: string[]) {
  const names = ops.map((op) => /!\w+!\S*|xformOp:[\w:]+/.exec(op)?.[0]);
  const attributes = ops.filter((op) => !op.startsWith('!'));
  return `${attributes.join('\n')}\nuniform token[] xformOpOrder = ${JSON.stringify(names)}\n`;
}
