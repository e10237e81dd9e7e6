import { isIdentifier, isNamespacedIdentifier } from '../syntax/identifiers.ts';
import { MAX_NESTING } from '../syntax/limits.ts';
import { Path } from './path.ts';
import { formatPredicate, PatternParser, parsePredicate } from './predicate-syntax.ts';

/** One name of a pattern. With no text and no predicate it is `//`, which matches any number of prims. */
export interface PatternComponent {
  /** A glob with `*`, `?` and `[a-z]`. Empty matches any name. */
  readonly text: string;
  /** The text between the braces, such as `isa:"Mesh" and not abstract`: see `parsePredicate`. */
  readonly predicate?: string;
}

export type BinaryOperator = 'impliedUnion' | 'union' | 'intersection' | 'difference';

export type PathExpressionNode =
  | { readonly kind: 'nothing' }
  | {
      readonly kind: 'pattern';
      /** The literal path that the pattern starts with. */
      readonly prefix: Path;
      readonly components: readonly PatternComponent[];
      /** Whether the last component, or else the prefix, names a property. */
      readonly isProperty: boolean;
    }
  /** `%/Prim:name` is that prim's collection. The path is empty in `%:name` and in `%_`, whose name is `_`. */
  | { readonly kind: 'reference'; readonly path: Path; readonly name: string }
  | { readonly kind: 'complement'; readonly operand: PathExpressionNode }
  | { readonly kind: BinaryOperator; readonly left: PathExpressionNode; readonly right: PathExpressionNode };

/** From the loosest to the tightest. */
const OPERATORS = [
  { kind: 'difference', text: ' - ', pattern: /\s*-\s*/y },
  { kind: 'intersection', text: ' & ', pattern: /\s*&\s*/y },
  { kind: 'union', text: ' + ', pattern: /\s*\+\s*/y },
  { kind: 'impliedUnion', text: ' ', pattern: /\s+(?=[^\s&+)-])/y },
] as const;

/** Trees are walked by recursion, and a long list of patterns makes a deep tree. */
const MAX_OPERANDS = 2000;
const PRIM_GLOB = /(?:[\p{XID_Continue}*?]|\[[-!\p{XID_Continue}*?]+\])*/uy;
const PROPERTY_GLOB = /(?:[\p{XID_Continue}*?:]|\[[-!\p{XID_Continue}*?]+\])*/uy;
const PREDICATE = /\{((?:[^}"']|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')+)\}/y;
const REFERENCE = /%(?:_(?![\w:])|([^\s:()&+~%]*):(\p{XID_Continue}+))/uy;

const isStretch = ({ text, predicate }: PatternComponent) => text === '' && predicate === undefined;

class ExpressionParser extends PatternParser {
  private depth = 0;
  private operands = 0;

  parse(): PathExpressionNode {
    const root = this.operation(0);
    return this.at === this.text.length ? root : this.fail();
  }

  private operation(level: number): PathExpressionNode {
    if (level === OPERATORS.length) return this.operand();
    const { kind, pattern } = OPERATORS[level];
    let left = this.operation(level + 1);
    while (this.match(pattern)) left = { kind, left, right: this.operation(level + 1) };
    return left;
  }

  private operand(): PathExpressionNode {
    if (++this.operands > MAX_OPERANDS) this.fail(`it has more than ${MAX_OPERANDS} parts`);
    if (this.match(/~\s*/y)) return { kind: 'complement', operand: this.operand() };
    if (this.match(/\(\s*/y)) {
      if (++this.depth > MAX_NESTING) this.fail(`it nests deeper than ${MAX_NESTING}`);
      const inner = this.operation(0);
      this.depth--;
      return this.match(/\s*\)/y) ? inner : this.fail();
    }
    const reference = this.match(REFERENCE);
    if (!reference) return this.pattern();
    return { kind: 'reference', path: Path.tryParse(reference[1] ?? '') ?? this.fail(), name: reference[2] ?? '_' };
  }

  private pattern(): PathExpressionNode {
    const start = this.at;
    const dots = this.match(/\.\.(?:\/\.\.)*|\.(?![\p{XID_Continue}*?[{])/uy)?.[0];
    let prefix = Path.tryParse(dots ?? (this.text[start] === '/' ? '/' : '.')) ?? this.fail();
    const components: PatternComponent[] = [];
    const addName = (isProperty: boolean): boolean => {
      const text = this.match(isProperty ? PROPERTY_GLOB : PRIM_GLOB)?.[0] ?? '';
      const written = this.match(PREDICATE)?.[1];
      const predicate = written && formatPredicate(parsePredicate(written));
      const isLiteral =
        components.length === 0 && !predicate && (isProperty ? isNamespacedIdentifier : isIdentifier)(text);
      if (prefix.depth >= MAX_NESTING) this.fail(`it nests deeper than ${MAX_NESTING}`);
      if (isLiteral) prefix = isProperty ? prefix.appendProperty(text) : prefix.appendChild(text);
      else if (text || predicate) components.push({ text, predicate });
      return Boolean(text || predicate);
    };
    if (!dots && !prefix.isAbsolute) addName(false);
    for (let slashes = this.match(/\/\/?/y); slashes; slashes = this.match(/\/\/?/y)) {
      const stretches = slashes[0] === '//';
      if (stretches) components.push({ text: '' });
      if (addName(false)) continue;
      if (!stretches && this.at > start + 1) this.fail();
      break;
    }
    const isProperty = this.match(/\./y) !== null;
    const last = components.at(-1);
    if (isProperty && last && isStretch(last)) components.push({ text: '*' });
    if (isProperty ? !addName(true) : this.at === start) this.fail();
    return { kind: 'pattern', prefix, components, isProperty };
  }

  private fail(reason = `it is ill-formed at character ${this.at + 1}`): never {
    throw new SyntaxError(`"${this.text.slice(0, 80)}" is not a valid path expression: ${reason}.`);
  }
}

export function parseExpression(text: string): PathExpressionNode {
  const trimmed = text.trim();
  return trimmed === '' ? { kind: 'nothing' } : new ExpressionParser(trimmed).parse();
}

function formatPattern(prefix: Path, components: readonly PatternComponent[], isProperty: boolean): string {
  let text = prefix === Path.dot && components.length > 0 && !isStretch(components[0]) ? '' : prefix.toString();
  components.forEach((component, index) => {
    if (isStretch(component)) text += text === '/' ? '/' : '//';
    else if (isProperty && index === components.length - 1) text += '.';
    else if (text !== '' && !text.endsWith('/')) text += '/';
    text += component.text + (component.predicate === undefined ? '' : `{${component.predicate}}`);
  });
  return text;
}

/** `looseness` is the level of the loosest operator that needs no brackets here. */
export function formatExpression(node: PathExpressionNode, looseness = 0): string {
  if (node.kind === 'nothing') return '';
  if (node.kind === 'pattern') return formatPattern(node.prefix, node.components, node.isProperty);
  if (node.kind === 'reference') return node.name === '_' ? '%_' : `%${node.path}:${node.name}`;
  if (node.kind === 'complement') return `~${formatExpression(node.operand, OPERATORS.length)}`;
  const level = OPERATORS.findIndex(({ kind }) => kind === node.kind);
  const text = formatExpression(node.left, level) + OPERATORS[level].text + formatExpression(node.right, level + 1);
  return level < looseness ? `(${text})` : text;
}
