import type { Path } from './path.ts';
import { formatExpression, type PathExpressionNode, parseExpression } from './path-expression-syntax.ts';

type Leaf = Extract<PathExpressionNode, { kind: 'pattern' | 'reference' }>;

const NOTHING: PathExpressionNode = { kind: 'nothing' };
const isEverything = (node: PathExpressionNode) => node.kind === 'pattern' && formatExpression(node) === '//';
const everything = () => parseExpression('//');

function complement(operand: PathExpressionNode): PathExpressionNode {
  if (operand.kind === 'nothing') return everything();
  if (isEverything(operand)) return NOTHING;
  return operand.kind === 'complement' ? operand.operand : { kind: 'complement', operand };
}

/** Rebuilds a tree from the leaves up, folding away operations on nothing and on everything. */
function rebuild(node: PathExpressionNode, replace: (leaf: Leaf) => PathExpressionNode): PathExpressionNode {
  if (node.kind === 'nothing') return node;
  if (node.kind === 'pattern' || node.kind === 'reference') return replace(node);
  if (node.kind === 'complement') return complement(rebuild(node.operand, replace));
  const left = rebuild(node.left, replace);
  let right = rebuild(node.right, replace);
  const isTrivial = (side: PathExpressionNode) => side.kind === 'nothing' || isEverything(side);
  if (!isTrivial(left) && !isTrivial(right)) return { kind: node.kind, left, right };
  if (node.kind === 'difference') right = complement(right);
  const [trivial, other] = isTrivial(left) ? [left, right] : [right, left];
  const isUnion = node.kind === 'union' || node.kind === 'impliedUnion';
  return isUnion === (trivial.kind === 'nothing') ? other : trivial;
}

/** A set of paths given by patterns, such as `/World//*Light - /World/Key`. Immutable. */
export class PathExpression {
  readonly root: PathExpressionNode;
  /** In the spelling that OpenUSD writes. */
  readonly text: string;

  /** Throws a `SyntaxError` for ill-formed text. */
  constructor(source: string | PathExpressionNode = NOTHING) {
    this.root = rebuild(typeof source === 'string' ? parseExpression(source) : source, (leaf) => leaf);
    this.text = formatExpression(this.root);
  }

  /** Whether it holds `%_`, which stands for the next weaker opinion. */
  get refersToWeaker(): boolean {
    let found = false;
    rebuild(this.root, (leaf) => {
      found ||= leaf.kind === 'reference' && leaf.name === '_';
      return leaf;
    });
    return found;
  }

  /** Converts the literal start of each pattern and the path of each reference. `undefined` makes it match nothing. */
  mapPaths(convert: (path: Path) => Path | undefined): PathExpression {
    return new PathExpression(
      rebuild(this.root, (leaf) => {
        if (leaf.kind === 'reference' && leaf.path.isEmpty) return leaf;
        const path = convert(leaf.kind === 'pattern' ? leaf.prefix : leaf.path);
        if (!path || path.isEmpty) return NOTHING;
        return leaf.kind === 'pattern' ? { ...leaf, prefix: path } : { ...leaf, path };
      }),
    );
  }

  makeAbsolute(anchor: Path): PathExpression {
    return this.mapPaths((path) => path.makeAbsolute(anchor));
  }

  /** Replaces each reference for which `resolve` gives an expression. */
  resolveReferences(resolve: (path: Path, name: string) => PathExpression | undefined): PathExpression {
    return new PathExpression(
      rebuild(this.root, (leaf) => (leaf.kind === 'reference' && resolve(leaf.path, leaf.name)?.root) || leaf),
    );
  }

  /** Puts `weaker` in the place of `%_`. */
  composeOver(weaker: PathExpression): PathExpression {
    return this.resolveReferences((_, name) => (name === '_' ? weaker : undefined));
  }

  equals(other: PathExpression): boolean {
    return this.text === other.text;
  }
}
