import { MAX_NESTING } from '../../sdf/index.ts';

export type Scalar = string | bigint | boolean;
/** `undefined` is the language's `None`. The items of a list all have one type. */
export type ExpressionValue = Scalar | readonly Scalar[] | undefined;

export type Expression =
  | { kind: 'literal'; value: Scalar | undefined }
  | { kind: 'variable'; name: string }
  /** Text and the names of variables in turn, starting with text. */
  | { kind: 'string'; parts: readonly string[] }
  | { kind: 'list'; items: readonly Expression[] }
  | { kind: 'call'; name: string; args: readonly Expression[] };

/** An expression is ill-formed or has no value. */
export class ExpressionError extends Error {}

/** Whether a string or an asset path is a variable expression: text in backticks. */
export function isExpression(text: string): boolean {
  return text.length > 2 && text.startsWith('`') && text.endsWith('`');
}

const KEYWORDS = new Map<string, boolean | undefined>([
  ['true', true],
  ['True', true],
  ['false', false],
  ['False', false],
  ['none', undefined],
  ['None', undefined],
]);
const CONTROL_ESCAPES: Record<string, string> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

function unescapeText(text: string): string {
  return text.replace(/\\(?:x([\da-fA-F]{1,2})|([0-7]{1,3})|(.))/gs, (_, hex?: string, octal?: string, other = '') => {
    if (hex) return String.fromCharCode(Number.parseInt(hex, 16));
    return octal ? String.fromCharCode(Number.parseInt(octal, 8)) : (CONTROL_ESCAPES[other] ?? other);
  });
}

class Parser {
  private position = 1;

  constructor(private readonly text: string) {}

  parseWhole(): Expression {
    const expression = this.parseValue(0);
    if (this.position !== this.text.length - 1) this.fail("Missing ending '`'");
    return expression;
  }

  private parseValue(depth: number): Expression {
    if (!this.take(/\[/y)) return this.parseScalar(depth);
    return { kind: 'list', items: this.parseItems(() => this.parseScalar(depth + 1), / *\]/y, ']') };
  }

  private parseScalar(depth: number): Expression {
    if (depth > MAX_NESTING) this.fail('Nested too deeply');
    if (this.take(/\$\{/y)) return { kind: 'variable', name: this.parseVariableName() };
    const quote = this.take(/["']/y);
    if (quote) return this.parseString(quote);
    const digits = this.take(/-?\d+/y);
    if (digits) return { kind: 'literal', value: this.toInteger(digits) };
    const name = this.take(/[A-Za-z_]\w*/y) ?? this.fail('Unexpected expression');
    if (KEYWORDS.has(name)) return { kind: 'literal', value: KEYWORDS.get(name) };
    if (!this.take(/ *\( */y)) this.fail('Unexpected expression');
    return { kind: 'call', name, args: this.parseItems(() => this.parseValue(depth + 1), / *\) */y, ')') };
  }

  private parseItems(parseItem: () => Expression, end: RegExp, endName: string): Expression[] {
    const items: Expression[] = [];
    if (this.take(end)) return items;
    do items.push(parseItem());
    while (this.take(/ *, */y));
    if (!this.take(end)) this.fail(`Missing ending '${endName}'`);
    return items;
  }

  private parseVariableName(): string {
    const name = this.take(/[A-Za-z_]\w*/y) ?? this.fail('Variables must be named by an identifier');
    if (!this.take(/\}/y)) this.fail("Missing ending '}'");
    return name;
  }

  private parseString(quote: string): Expression {
    const parts: string[] = [];
    const { text } = this;
    let start = this.position;
    while (this.position < text.length) {
      const end = this.position;
      const closes = text[end] === quote;
      if (!closes && !text.startsWith('${', end)) {
        this.position += text[end] === '\\' ? 2 : 1;
        continue;
      }
      parts.push(unescapeText(text.slice(start, end)));
      this.position += closes ? 1 : 2;
      if (closes) return { kind: 'string', parts };
      parts.push(this.parseVariableName());
      start = this.position;
    }
    return this.fail(`Missing ending ${quote}`);
  }

  private toInteger(digits: string): bigint {
    const value = BigInt(digits);
    return BigInt.asIntN(64, value) === value ? value : this.fail(`Integer ${digits} out of range`);
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.text)?.[0];
    if (match) this.position += match.length;
    return match;
  }

  private fail(reason: string): never {
    throw new ExpressionError(`${reason} at character ${this.position}`);
  }
}

/** Throws an `ExpressionError` if `text`, which includes its backticks, is ill-formed. */
export function parseExpression(text: string): Expression {
  if (!isExpression(text)) throw new ExpressionError("Expressions must be enclosed in '`'");
  return new Parser(text).parseWhole();
}
