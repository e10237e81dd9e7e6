import { settleTangents } from '../../ts/edit.ts';
import type { Extrapolation, KnotInit, SplineInit, SplineValueType, Tangent } from '../../ts/index.ts';
import { Spline } from '../../ts/spline.ts';
import { AMPERSAND, CLOSE_BRACE, CLOSE_PAREN, COLON, COMMA, OPEN_BRACE, OPEN_PAREN, SEMICOLON } from './characters.ts';
import { readNumber, tryReadNumber } from './read-numbers.ts';
import { readDictionary } from './read-values.ts';
import type { Scanner } from './scanner.ts';

type Draft<T> = { -readonly [Key in keyof T]: T[Key] };

const VALUE_TYPES: readonly string[] = ['double', 'float', 'half', 'timecode', 'duration'];

/** The numbers of `(1, 2)`, after the opening bracket. Stops at the closing one, or at a word after a comma. */
function readNumbers(scanner: Scanner): number[] {
  const numbers = [readNumber(scanner)];
  while (scanner.eat(COMMA)) {
    const number = tryReadNumber(scanner);
    if (number === undefined) break;
    numbers.push(number);
  }
  return numbers;
}

function readArguments(scanner: Scanner, count: number): number[] {
  scanner.expect(OPEN_PAREN);
  const numbers = readNumbers(scanner);
  if (numbers.length !== count) scanner.fail(`Expected ${count} numbers here, not ${numbers.length}.`);
  scanner.expect(CLOSE_PAREN);
  return numbers;
}

function readExtrapolation(scanner: Scanner): Extrapolation {
  const mode = scanner.choice(['none', 'held', 'linear', 'sloped', 'loop']);
  if (mode === 'sloped') return { mode, slope: readArguments(scanner, 1)[0] };
  if (mode !== 'loop') return { mode };
  const loop = scanner.choice(['repeat', 'reset', 'oscillate']);
  return scanner.skipSpaces() === OPEN_PAREN
    ? { mode: loop, loopBoundaryTime: readArguments(scanner, 1)[0] }
    : { mode: loop };
}

function readTangent(scanner: Scanner): Tangent {
  scanner.expect(OPEN_PAREN);
  const numbers = readNumbers(scanner);
  const algorithm = scanner.skipSpaces() === CLOSE_PAREN ? 'none' : scanner.choice(['custom', 'autoEase']);
  const [width, slope] = numbers.length === 1 ? [0, ...numbers] : numbers;
  if (numbers.length > 2 || !(width >= 0))
    scanner.fail('A tangent is a slope, or a width that is not negative and a slope.');
  scanner.expect(CLOSE_PAREN);
  return { width, slope, algorithm };
}

function readKnot(scanner: Scanner, time: number): KnotInit {
  scanner.expect(COLON);
  const knot: Draft<KnotInit> = { time, value: readNumber(scanner) };
  if (scanner.eat(AMPERSAND)) [knot.preValue, knot.value] = [knot.value, readNumber(scanner)];
  while (scanner.eat(SEMICOLON)) {
    const next = scanner.skipLines();
    if (next === COMMA || next === CLOSE_BRACE) break;
    if (next === OPEN_BRACE) knot.customData = readDictionary(scanner);
    else if (scanner.choice(['pre', 'post']) === 'pre') knot.preTangent = readTangent(scanner);
    else {
      knot.nextInterpolation = scanner.choice(['none', 'held', 'linear', 'curve']);
      if (scanner.skipSpaces() === OPEN_PAREN) knot.postTangent = readTangent(scanner);
    }
  }
  return knot;
}

function readSetting(scanner: Scanner, spline: Draft<SplineInit>): void {
  const word = scanner.choice(['bezier', 'hermite', 'pre', 'post', 'loop']);
  if (word === 'bezier' || word === 'hermite') {
    spline.curveType = word;
    return;
  }
  scanner.expect(COLON);
  if (word === 'loop') {
    const [protoStart, protoEnd, numPreLoops, numPostLoops, valueOffset] = readArguments(scanner, 5);
    if (![numPreLoops, numPostLoops].every((count) => count === (count | 0)))
      scanner.fail('The number of loops must be whole.');
    spline.innerLoops = {
      protoStart,
      protoEnd,
      numPreLoops: Math.max(0, numPreLoops),
      numPostLoops: Math.max(0, numPostLoops),
      valueOffset,
    };
  } else spline[`${word}Extrapolation`] = readExtrapolation(scanner);
}

export function readSpline(scanner: Scanner, typeName: string): Spline {
  if (!VALUE_TYPES.includes(typeName)) scanner.fail(`An attribute of type ${typeName} cannot have a spline.`);
  const knots: KnotInit[] = [];
  const spline: Draft<SplineInit> = { valueType: typeName as SplineValueType };
  scanner.expect(OPEN_BRACE);
  for (let more = scanner.startItems(CLOSE_BRACE); more; more = scanner.nextItem(CLOSE_BRACE)) {
    const time = tryReadNumber(scanner);
    if (time === undefined) readSetting(scanner, spline);
    else knots.push(readKnot(scanner, time));
  }
  // Of two knots at one time, the first counts.
  const parsed = new Spline({ ...spline, knots: knots.toReversed() });
  const isValid = parsed.knots.every(({ time, value, preValue = 0 }) => [time, value, preValue].every(Number.isFinite));
  return isValid ? settleTangents(parsed, 'none') : scanner.fail('The time and value of each knot must be finite.');
}
