// biome-ignore-all lint/suspicious/noTemplateCurlyInString: USD's expressions are spelled so
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TypedValue } from '../../sdf/index.ts';
import { evaluateExpression, evaluateStringExpression } from './evaluate.ts';

const text = (value: string) => new TypedValue('string', value);
const variables = new Map([
  ['NAME', text('chair')],
  ['FILE', text('`"${NAME}.usda"`')],
  ['LOOP', text('`${LOOP}`')],
  ['COUNT', new TypedValue('int', 3)],
  ['SIZES', new TypedValue('int[]', Int32Array.of(1, 2))],
  ['WEIGHT', new TypedValue('double', 1)],
]);
const evaluate = (body: string) => evaluateExpression(`\`${body}\``, variables);

test.each([
  ['"a/${FILE}"', 'a/chair.usda'],
  ["'${UNKNOWN} \\${NAME} $ \\' \\n'", "${UNKNOWN} ${NAME} $ ' \n"],
  ['-9223372036854775808', -(2n ** 63n)],
  ['None', undefined],
  ['[${COUNT}, 4]', [3n, 4n]],
  ['if( True , 1 , ${UNKNOWN} )', 1n],
  ['if(false, 1)', undefined],
  ['and(true, or(false, not(false)))', true],
  ['eq(None, none)', true],
  ['neq(${NAME}, "chair")', false],
  ['and(lt(1, 2), leq(2, 2), gt("b", "a"), geq(true, false))', true],
  ['contains(${SIZES}, 2)', true],
  ['contains("chair", "air")', true],
  ['contains([], 1)', false],
  ['at(${NAME}, -1)', 'r'],
  ['at(${SIZES}, 0)', 1n],
  ['len("é")', 2n],
  ['defined("NAME", "UNKNOWN")', false],
  ['matches_regex(["x", "shot_12"], "_[[:digit:]]+$")', true],
])('%s', (body, value) => {
  expect(evaluate(body)).toEqual({ value });
});

test.each([
  ['${UNKNOWN}', 'No value'],
  ['${LOOP}', 'depend on each other'],
  ['${WEIGHT}', 'unsupported type double'],
  ['"${COUNT}"', 'must be a string'],
  ['[1, "a"]', 'element 1'],
  ['[[1]]', 'Unexpected expression'],
  ['if(1, 2)', 'boolean'],
  ['if(true, 1, "a")', 'same type'],
  ['if(true, 1, nope())', 'Unknown function nope'],
  ['and(true)', 'does not take 1 arguments'],
  ['lt("a", 1)', 'Cannot compare'],
  ['at([], 0)', 'out of range'],
  ['9223372036854775808', 'out of range'],
  ['matches_regex("a", "(")', 'Invalid match pattern'],
  ['matches_regex("a", "(a+)+b")', 'repeated group'],
  ['"open', 'Missing ending'],
  [`${'not('.repeat(600)}true${')'.repeat(600)}`, 'too deeply'],
])('failure %#', (body, reason) => {
  expect(evaluate(body)).toEqual({ value: undefined, error: expect.stringContaining(reason) });
});

test('variables that double each other are cut short', () => {
  const doubling = new Map(Array.from({ length: 60 }, (_, i) => [`V${i}`, text(`\`"\${V${i + 1}}\${V${i + 1}}"\``)]));
  expect(evaluateStringExpression('`${V0}`', doubling).error).toMatch(/too (long|complex)/);
});

test('any run of tokens gives a value or an error', () => {
  const tokens = [
    ...'()[],"\'\\ $',
    '${',
    '}',
    'NAME',
    'LOOP',
    'if(',
    'at(',
    'len(',
    'eq(',
    'true',
    'None',
    '-1',
    '${SIZES}',
  ];
  const check = (parts: string[]) => {
    const { value, error } = evaluate(parts.join(''));
    expect(value === undefined || error === undefined).toBe(true);
  };
  fc.assert(fc.property(fc.array(fc.constantFrom(...tokens)), check), { seed: 1, numRuns: 2000 });
});
