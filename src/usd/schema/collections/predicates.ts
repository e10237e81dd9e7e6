import { type PredicateNode, parsePredicate } from '../../sdf/index.ts';
import type { Prim } from '../../stage/index.ts';
import { compileGlob } from './glob.ts';

/** A test of a prim, or with `isProperty` of one of its properties. */
export type Predicate = (prim: Prim, isProperty: boolean) => boolean;

interface Arguments {
  values: string[];
  named: Map<string, string>;
}

const isYes = (text: string | undefined) => /^[1yY]/.test(text ?? '');
const wanted = ({ values, named }: Arguments) => isYes(values[0] ?? [...named.values()][0] ?? '1');

/** A function that is false for every property. */
function ofPrims(test: (prim: Prim, args: Arguments) => boolean) {
  return (args: Arguments): Predicate =>
    (prim, isProperty) =>
      !isProperty && test(prim, args);
}

const FUNCTIONS: Record<string, (args: Arguments) => Predicate> = {
  abstract: (args) => (prim) => prim.isAbstract === wanted(args),
  defined: (args) => (prim) => prim.isDefined === wanted(args),
  model: ofPrims((prim, args) => prim.isModel === wanted(args)),
  group: ofPrims((prim, args) => prim.isGroup === wanted(args)),
  specifier: ofPrims((prim, { values }) => values.includes(prim.specifier)),
  kind: ofPrims(({ kind, stage }, { values, named }) =>
    values.some((each) => (isYes(named.get('strict')) ? kind === each : stage.registry.kindIsA(kind, each))),
  ),
  isa: ofPrims((prim, { values, named }) =>
    values.some((each) => (isYes(named.get('strict')) ? prim.definition.typeName === each : prim.isA(each))),
  ),
  hasAPI: ofPrims((prim, { values, named }) => values.some((each) => prim.hasAPI(each, named.get('instanceName')))),
  variant: ofPrims((prim, { named }) =>
    [...named].every(([set, glob]) => compileGlob(glob)(prim.getVariantSelection(set))),
  ),
};

function compile(node: PredicateNode): Predicate {
  if (node.kind === 'not') {
    const negated = compile(node.operand);
    return (prim, isProperty) => !negated(prim, isProperty);
  }
  if (node.kind !== 'call') {
    const operands = node.operands.map(compile);
    const quantifier = node.kind === 'or' ? 'some' : 'every';
    return (prim, isProperty) => operands[quantifier]((operand) => operand(prim, isProperty));
  }
  if (!Object.hasOwn(FUNCTIONS, node.name)) throw new SyntaxError(`There is no predicate named ${node.name}.`);
  return FUNCTIONS[node.name]({
    values: node.args.flatMap(({ name, value }) => (name ? [] : String(value))),
    named: new Map(node.args.flatMap(({ name, value }) => (name ? [[name, String(value)] as const] : []))),
  });
}

/** Compiles the text between a pattern's braces. Throws a `SyntaxError`. */
export function compilePredicate(text: string): Predicate {
  return compile(parsePredicate(text));
}
