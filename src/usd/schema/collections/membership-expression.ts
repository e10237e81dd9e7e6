import { type Path, PathExpression, type PathExpressionNode, type PatternComponent } from '../../sdf/index.ts';
import type { Prim, Stage } from '../../stage/index.ts';
import { readValue } from '../reading/read-attribute.ts';
import { compileGlob, matchesSteps, type Step } from './glob.ts';
import { compilePredicate } from './predicates.ts';

export type PathTest = (path: Path) => boolean;
type Pattern = Extract<PathExpressionNode, { kind: 'pattern' }>;

const NOTHING: PathTest = () => false;

function nameStep({ text, predicate }: PatternComponent, isProperty: boolean, stage: Stage): Step<Path> {
  const matchesName = compileGlob(text || '*');
  const holds = predicate && compilePredicate(predicate);
  return (path) => {
    if ((text && path.isPropertyPath !== isProperty) || !matchesName(path.name)) return false;
    if (!holds) return true;
    const prim = stage.getPrimAtPath(path.primPath);
    return prim !== undefined && holds(prim, path.isPropertyPath);
  };
}

function compilePattern({ prefix, components, isProperty }: Pattern, owner: Prim): PathTest {
  const start = prefix.makeAbsolute(owner.path);
  const steps = components.map((component, index): Step<Path> => {
    const next = components.at(index + 1);
    if (component.text || component.predicate) return nameStep(component, isProperty && !next, owner.stage);
    // In `/World//{isa:Mesh}` the predicate may also be met by `/World` itself.
    return next?.predicate && !next.text ? 'overlap' : 'run';
  });
  steps.unshift((path) => path === start);
  return (path) => {
    if (!path.hasPrefix(start) || (isProperty && !path.isPropertyPath)) return false;
    const lineage = [path];
    while (lineage[0] !== start) lineage.unshift(lineage[0].parent);
    return matchesSteps(steps, lineage);
  };
}

/** Compiles one collection's expression with those that it refers to, each of them once. */
class ExpressionCompiler {
  readonly #collections = new Map<Path, PathTest>();

  collection(prim: Prim, name: string): PathTest {
    const path = prim.path.appendProperty(`collection:${name}`);
    const known = this.#collections.get(path);
    if (known) return known;
    // A reference back to this collection finds it empty.
    this.#collections.set(path, NOTHING);
    const expression = readValue(prim, `${path.name}:membershipExpression`);
    const test = expression instanceof PathExpression ? rememberingLast(this.#node(expression.root, prim)) : NOTHING;
    this.#collections.set(path, test);
    return test;
  }

  #node(node: PathExpressionNode, owner: Prim): PathTest {
    if (node.kind === 'nothing') return NOTHING;
    if (node.kind === 'pattern') return compilePattern(node, owner);
    if (node.kind === 'reference') {
      const prim = node.path.isEmpty ? owner : owner.stage.getPrimAtPath(node.path.makeAbsolute(owner.path));
      return prim?.hasAPI('CollectionAPI', node.name) ? this.collection(prim, node.name) : NOTHING;
    }
    if (node.kind === 'complement') {
      const operand = this.#node(node.operand, owner);
      return (path) => !operand(path);
    }
    const [left, right] = [this.#node(node.left, owner), this.#node(node.right, owner)];
    if (node.kind === 'intersection') return (path) => left(path) && right(path);
    if (node.kind === 'difference') return (path) => left(path) && !right(path);
    return (path) => left(path) || right(path);
  }
}

/** Keeps collections that each refer to the next one twice from doubling the work at every step. */
function rememberingLast(test: PathTest): PathTest {
  let lastPath: Path | undefined;
  let answer = false;
  return (path) => {
    if (path !== lastPath) answer = test(path);
    lastPath = path;
    return answer;
  };
}

/** The test that a collection's `membershipExpression` stands for. As in OpenUSD, a faulty one matches nothing. */
export function compileMembershipExpression(prim: Prim, name: string): PathTest {
  try {
    return new ExpressionCompiler().collection(prim, name);
  } catch (error) {
    if (error instanceof SyntaxError) return NOTHING;
    throw error;
  }
}
