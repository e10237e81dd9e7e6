import type { NodeOutput, ParameterValue, ShaderNode, TextureAsset } from '../../../../records/scene-material.ts';

/** A connection, with the value that stands in if its node cannot be drawn. */
export interface Link extends NodeOutput {
  value?: ParameterValue;
}

/** What an input can be given. */
export type Term = ParameterValue | Link;
export type Terms = Record<string, Term | undefined>;

export const isLink = (term: Term | undefined): term is Link => typeof term === 'object' && 'node' in term;
export const isImage = (term: Term | undefined): term is TextureAsset =>
  typeof term === 'object' && 'assetPath' in term;
export const isNumeric = (term: Term | undefined): term is number | number[] =>
  typeof term === 'number' || Array.isArray(term);

/** Another output of the same node. */
export const outputOf = ({ node }: Link, output: string): Link => ({ node, output });

/** A scalar serves every component. */
export function combine(a: number | number[], b: number | number[], operate: (a: number, b: number) => number) {
  if (typeof a === 'number') return typeof b === 'number' ? operate(a, b) : b.map((each) => operate(a, each));
  return a.map((each, at) => operate(each, typeof b === 'number' ? b : (b[at] ?? each)));
}

const isAll = (term: Term, value: number) => isNumeric(term) && [term].flat().every((each) => each === value);

/**
 * Collects the nodes of a network. Its arithmetic takes MaterialX's name for the type, works out what is constant, and
 * adds a node only for the rest.
 */
export class NetworkBuilder {
  readonly nodes = new Map<string, ShaderNode>();
  readonly caveats = new Set<string>();
  readonly #names = new Map<string, string>();

  /** Equal nodes are one. */
  add(id: string, inputs: Terms = {}, output = 'out', types: ShaderNode['types'] = new Map()): Link {
    const key = JSON.stringify([id, inputs], (_, value) => (value instanceof Map ? [...value] : value));
    const name = this.#names.get(key) ?? `${id}#${this.#names.size}`;
    const node: ShaderNode = { id, values: new Map(), connections: new Map(), types };
    for (const [input, term] of Object.entries(inputs)) {
      const value = isLink(term) ? term.value : term;
      if (value !== undefined) node.values.set(input, value);
      if (isLink(term)) node.connections.set(input, { node: term.node, output: term.output });
    }
    this.#names.set(key, name);
    this.nodes.set(name, node);
    return { node: name, output };
  }

  times(type: string, a: Term, b: Term): Term {
    if (isNumeric(a) && isNumeric(b)) return combine(a, b, (x, y) => x * y);
    if (isAll(a, 0) || isAll(b, 1)) return a;
    return isAll(b, 0) || isAll(a, 1) ? b : this.add(`ND_multiply_${type}`, { in1: a, in2: b });
  }

  plus(type: string, a: Term, b: Term): Term {
    if (isNumeric(a) && isNumeric(b)) return combine(a, b, (x, y) => x + y);
    return isAll(b, 0) ? a : this.add(`ND_add_${type}`, { in1: a, in2: b });
  }

  oneMinus(type: string, a: Term): Term {
    return isNumeric(a) ? combine(1, a, (x, y) => x - y) : this.add(`ND_subtract_${type}`, { in1: 1, in2: a });
  }

  mix(type: string, from: Term, to: Term, amount: Term): Term {
    if (amount === 0 || amount === 1) return amount ? to : from;
    return isNumeric(from) && isNumeric(to) && isNumeric(amount)
      ? this.plus(type, this.times(type, from, this.oneMinus(type, amount)), this.times(type, to, amount))
      : this.add(`ND_mix_${type}`, { bg: from, fg: to, mix: amount });
  }

  /** The nodes that lead to these outputs, each after those that feed it. */
  collect(outputs: (NodeOutput | undefined)[]): Map<string, ShaderNode> {
    const needed = new Set(outputs.map((output) => output?.node));
    for (const name of needed)
      for (const { node } of this.nodes.get(name ?? '')?.connections.values() ?? []) needed.add(node);
    return new Map([...this.nodes].filter(([name]) => needed.has(name)));
  }
}
