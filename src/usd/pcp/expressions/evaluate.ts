import { type Dictionary, MAX_NESTING, type TypedValue } from '../../sdf/index.ts';
import { FUNCTIONS, typeName } from './functions.ts';
import {
  type Expression,
  ExpressionError,
  type ExpressionValue,
  isExpression,
  parseExpression,
  type Scalar,
} from './syntax.ts';

export interface ExpressionResult<T = ExpressionValue> {
  readonly value: T;
  /** Why there is no value. */
  readonly error?: string;
}

/** Variables that each use the one before twice would otherwise take for ever, or fill the memory. */
const MAX_STEPS = 100_000;
const MAX_STRING_LENGTH = 1 << 20;

function toExpressionValue(name: string, { type, value }: TypedValue): ExpressionValue {
  switch (type) {
    case 'string':
    case 'bool':
    case 'string[]':
      return value as string | boolean | readonly string[];
    case 'int':
    case 'int64':
      return BigInt(value as number | bigint);
    case 'int[]':
    case 'int64[]':
      return Array.from(value as ArrayLike<number | bigint>, BigInt);
    case 'bool[]':
      return Array.from(value as Uint8Array, Boolean);
    default:
      throw new ExpressionError(`Variable '${name}' has unsupported type ${type}`);
  }
}

function attempt(evaluate: () => ExpressionValue): ExpressionResult {
  try {
    return { value: evaluate() };
  } catch (error) {
    if (error instanceof ExpressionError) return { value: undefined, error: error.message };
    throw error;
  }
}

/** Checks every call, also in branches that are not taken. */
function checkCalls(expression: Expression): Expression {
  if (expression.kind === 'list') expression.items.forEach(checkCalls);
  if (expression.kind !== 'call') return expression;
  const { name, args } = expression;
  const arity = name === 'if' ? { minArgs: 2, maxArgs: 3 } : FUNCTIONS.get(name);
  if (!arity) throw new ExpressionError(`Unknown function ${name}`);
  if (args.length < arity.minArgs || args.length > arity.maxArgs) {
    throw new ExpressionError(`Function '${name}' does not take ${args.length} arguments`);
  }
  args.forEach(checkCalls);
  return expression;
}

class Evaluator {
  private readonly expanding: string[] = [];
  private steps = 0;

  constructor(private readonly variables: Dictionary) {}

  evaluateText(text: string, depth: number): ExpressionValue {
    return this.evaluate(checkCalls(parseExpression(text)), depth);
  }

  private evaluate(expression: Expression, depth: number): ExpressionValue {
    if (++this.steps > MAX_STEPS || depth > MAX_NESTING) throw new ExpressionError('The expression is too complex');
    switch (expression.kind) {
      case 'literal':
        return expression.value;
      case 'variable':
        return this.variable(expression.name, depth + 1);
      case 'string':
        return this.substitute(expression.parts, depth + 1);
      case 'list':
        return this.list(expression.items, depth + 1);
      case 'call':
        return this.call(expression.name, expression.args, depth + 1);
    }
  }

  private variable(name: string, depth: number): ExpressionValue {
    const entry = this.variables.get(name);
    if (!entry) throw new ExpressionError(`No value for variable '${name}'`);
    const value = toExpressionValue(name, entry);
    if (typeof value !== 'string' || !isExpression(value)) return value;
    if (this.expanding.includes(name)) {
      throw new ExpressionError(`Variables depend on each other: ${[...this.expanding, name].join(', ')}`);
    }
    this.expanding.push(name);
    try {
      return this.evaluateText(value, depth);
    } finally {
      this.expanding.pop();
    }
  }

  /** A variable that is not defined stays in the text. */
  private substitute(parts: readonly string[], depth: number): string {
    return parts.reduce((text, part, index) => {
      if (index % 2 === 0) return text + part;
      const value = this.variables.has(part) ? (this.variable(part, depth) ?? '') : `\${${part}}`;
      if (typeof value !== 'string') {
        throw new ExpressionError(`Variable '${part}' must be a string to stand in one, not ${typeName(value)}`);
      }
      if (text.length + value.length > MAX_STRING_LENGTH) throw new ExpressionError('The result is too long');
      return text + value;
    }, '');
  }

  private list(items: readonly Expression[], depth: number): Scalar[] {
    const values = items.map((item) => this.evaluate(item, depth));
    return values.map((value, index) => {
      if (value !== undefined && typeof value !== 'object' && typeof value === typeof values[0]) return value;
      throw new ExpressionError(`Unexpected value of type ${typeName(value)} in list at element ${index}`);
    });
  }

  private call(name: string, args: readonly Expression[], depth: number): ExpressionValue {
    const callee = FUNCTIONS.get(name);
    if (!callee) return this.choose(args, depth);
    const values = args.map((arg) => this.evaluate(arg, depth));
    const { value, error } = attempt(() => callee.apply(values, this.variables));
    if (error) throw new ExpressionError(`${name}: ${error}`);
    return value;
  }

  /** `if`. The branch that is not taken may fail, but must not have another type. */
  private choose([condition, ...branches]: readonly Expression[], depth: number): ExpressionValue {
    const holds = this.evaluate(condition, depth);
    if (typeof holds !== 'boolean') throw new ExpressionError('if: Condition must be a boolean value');
    const results = branches.map((branch) => attempt(() => this.evaluate(branch, depth)));
    const types = results.flatMap(({ value }) =>
      value === undefined ? [] : [typeof value === 'object' ? `${typeof value[0]}[]` : typeof value],
    );
    if (new Set(types).size > 1) throw new ExpressionError('if: Both values must have the same type, or be None');
    const taken = results.at(holds ? 0 : 1);
    if (taken?.error) throw new ExpressionError(taken.error);
    return taken?.value;
  }
}

/** Evaluates a variable expression, given with its backticks. Never throws. */
export function evaluateExpression(text: string, variables: Dictionary): ExpressionResult {
  return attempt(() => new Evaluator(variables).evaluateText(text, 0));
}

/** For asset paths and variant selections: `None` and errors give an empty string, and other types are errors. */
export function evaluateStringExpression(text: string, variables: Dictionary): ExpressionResult<string> {
  const { value = '', error } = evaluateExpression(text, variables);
  if (typeof value === 'string') return { value, error };
  return { value: '', error: `Expected a string, but the value is of type ${typeName(value)}` };
}
