import { MAX_NESTING } from '../syntax/limits.ts';
import { formatDouble, quote } from '../syntax/literals.ts';

export interface PredicateArgument {
  /** Empty for an argument that goes by position. */
  readonly name: string;
  /** `true` and `false` are 1 and 0. */
  readonly value: string | number;
}

/** What stands between the braces of a path pattern, such as `isa:Mesh and not abstract`. */
export type PredicateNode =
  /** Spelled `name`, `name:a,b` or `name(a, key=b)`. */
  | {
      readonly kind: 'call';
      readonly name: string;
      readonly style: '' | ':' | '(';
      readonly args: readonly PredicateArgument[];
    }
  | { readonly kind: 'not'; readonly operand: PredicateNode }
  | { readonly kind: 'or' | 'and' | 'impliedAnd'; readonly operands: readonly PredicateNode[] };

/** From the loosest to the tightest. */
const OPERATORS = [
  { kind: 'or', text: ' or ', pattern: /\s*\bor\b\s*/y },
  { kind: 'and', text: ' and ', pattern: /\s*\band\b\s*/y },
  { kind: 'impliedAnd', text: ' ', pattern: /\s+(?=[\w(])(?!or\b|and\b)/y },
] as const;

const VALUE = /"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)'|([^\s,()="']+)/y;
const NUMBER = /^-?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i;
const WORD_VALUES = new Map([
  ['true', 1],
  ['false', 0],
  ['inf', Infinity],
  ['-inf', -Infinity],
]);

/** What the parsers of small expression languages share. */
export abstract class PatternParser {
  protected at = 0;

  constructor(protected readonly text: string) {}

  /** Takes what the sticky `pattern` matches here. */
  protected match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text);
    if (found) this.at = pattern.lastIndex;
    return found;
  }
}

class PredicateParser extends PatternParser {
  parse(): PredicateNode {
    const root = this.operation(0, 0);
    return this.at === this.text.length ? root : this.fail();
  }

  private operation(level: number, depth: number): PredicateNode {
    if (level === OPERATORS.length) return this.operand(depth);
    const { kind, pattern } = OPERATORS[level];
    const operands = [this.operation(level + 1, depth)];
    while (this.match(pattern)) operands.push(this.operation(level + 1, depth));
    return operands.length === 1 ? operands[0] : { kind, operands };
  }

  private operand(depth: number): PredicateNode {
    if (depth > MAX_NESTING / OPERATORS.length) this.fail();
    if (this.match(/not\b\s*/y)) return { kind: 'not', operand: this.operand(depth + 1) };
    if (this.match(/\(\s*/y)) {
      const inner = this.operation(0, depth + 1);
      return this.match(/\s*\)/y) ? inner : this.fail();
    }
    const [name] = this.match(/[A-Za-z_]\w*/y) ?? this.fail();
    if (this.match(/:/y)) return { kind: 'call', name, style: ':', args: this.arguments(/,/y) };
    const start = this.at;
    const isSpaced = this.match(/\s*(?=\()/y)?.[0];
    // After a space, brackets that hold more than a list of arguments are a group of their own.
    if (!this.match(isSpaced ? /\(\s*(?=[^\s,()]*\s*[,)=])/y : /\(\s*/y)) {
      this.at = start;
      return { kind: 'call', name, style: '', args: [] };
    }
    const args = this.text[this.at] === ')' ? [] : this.arguments(/\s*,\s*/y);
    return this.match(/\s*\)/y) ? { kind: 'call', name, style: '(', args } : this.fail();
  }

  private arguments(separator: RegExp): PredicateArgument[] {
    const args: PredicateArgument[] = [];
    do {
      const name = this.match(/(\w+)\s*=\s*/y)?.[1] ?? '';
      const [, doubleQuoted, singleQuoted, bare] = this.match(VALUE) ?? this.fail();
      const value =
        bare === undefined
          ? (doubleQuoted ?? singleQuoted).replace(/\\(.)/g, '$1')
          : NUMBER.test(bare)
            ? Number(bare)
            : (WORD_VALUES.get(bare) ?? bare);
      args.push({ name, value });
    } while (this.match(separator));
    return args;
  }

  private fail(): never {
    throw new SyntaxError(`The predicate {${this.text.slice(0, 80)}} is ill-formed at character ${this.at + 1}.`);
  }
}

/** Throws a `SyntaxError`. */
export function parsePredicate(text: string): PredicateNode {
  return new PredicateParser(text.trim()).parse();
}

/** `looseness` is the level of the loosest operator that needs no brackets here. */
export function formatPredicate(node: PredicateNode, looseness = 0): string {
  if (node.kind === 'not') return `not ${formatPredicate(node.operand, OPERATORS.length)}`;
  if (node.kind === 'call') {
    const args = node.args.map(
      ({ name, value }) => `${name && `${name}=`}${typeof value === 'string' ? quote(value) : formatDouble(value)}`,
    );
    return node.style === '(' ? `${node.name}(${args.join(', ')})` : node.name + node.style + args.join(',');
  }
  const level = OPERATORS.findIndex(({ kind }) => kind === node.kind);
  const text = node.operands
    .map((operand, at) => formatPredicate(operand, at === 0 ? level : level + 1))
    .join(OPERATORS[level].text);
  return level < looseness ? `(${text})` : text;
}
