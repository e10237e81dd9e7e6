import { MAX_NESTING } from '../../sdf/index.ts';
import type { Prim } from '../../stage/index.ts';
import { compileGlob } from './glob.ts';

/** A test of a prim, or with `isProperty` of one of its properties. */
export type Predicate = (prim: Prim, isProperty: boolean) => boolean;

interface Arguments {
  values: string[];
  named: Map<string, string>;
}

const isYes = (text: string | undefined) => /^(true|True|1|y|Y)/.test(text ?? '');
const wanted = ({ values, named }: Arguments) => isYes(values[0] ?? [...named.values()][0] ?? 'true');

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

const VALUE = /"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)'|([^\s,()="']+)/y;

/** Reads `or`, `and`, a space for `and`, `not`, brackets, and calls as `name`, `name:a,b` or `name(a, key=b)`. */
class PredicateParser {
  #at = 0;

  constructor(private readonly text: string) {}

  parse(): Predicate {
    const predicate = this.#any(0);
    return this.#at === this.text.length ? predicate : this.#fail();
  }

  #any(depth: number): Predicate {
    const options = [this.#all(depth)];
    while (this.#match(/\s*\bor\b\s*/y)) options.push(this.#all(depth));
    return (prim, isProperty) => options.some((each) => each(prim, isProperty));
  }

  #all(depth: number): Predicate {
    const terms = [this.#term(depth)];
    while (this.#match(/\s*\band\b\s*|\s+(?=[\w(])(?!or\b)/y)) terms.push(this.#term(depth));
    return (prim, isProperty) => terms.every((each) => each(prim, isProperty));
  }

  #term(depth: number): Predicate {
    if (depth > MAX_NESTING) this.#fail();
    if (this.#match(/not\b\s*/y)) {
      const negated = this.#term(depth + 1);
      return (prim, isProperty) => !negated(prim, isProperty);
    }
    if (this.#match(/\(\s*/y)) {
      const inner = this.#any(depth + 1);
      return this.#match(/\s*\)/y) ? inner : this.#fail();
    }
    const name = this.#match(/\w+/y)?.[0] ?? '';
    return Object.hasOwn(FUNCTIONS, name) ? FUNCTIONS[name](this.#arguments()) : this.#fail();
  }

  #arguments(): Arguments {
    const args: Arguments = { values: [], named: new Map() };
    const opening = this.#match(/:|\(\s*/y)?.[0];
    if (!opening || (opening !== ':' && this.#match(/\)/y))) return args;
    do {
      const key = this.#match(/(\w+)\s*=\s*/y)?.[1];
      const [, doubleQuoted, singleQuoted, bare] = this.#match(VALUE) ?? this.#fail();
      const value = doubleQuoted ?? singleQuoted ?? bare;
      if (key) args.named.set(key, value);
      else args.values.push(value);
    } while (this.#match(/\s*,\s*/y));
    return opening === ':' || this.#match(/\s*\)/y) ? args : this.#fail();
  }

  #match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    const found = pattern.exec(this.text);
    if (found) this.#at = pattern.lastIndex;
    return found;
  }

  #fail(): never {
    throw new SyntaxError(`The predicate {${this.text.slice(0, 80)}} is ill-formed at character ${this.#at + 1}.`);
  }
}

/** Compiles the text between a pattern's braces. Throws a `SyntaxError`. */
export function compilePredicate(text: string): Predicate {
  return new PredicateParser(text).parse();
}
