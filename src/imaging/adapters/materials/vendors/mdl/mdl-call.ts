import { decodeText } from '../../../../../usd/formats/index.ts';
import { isBuiltInMdlModule } from '../../../../../usd/formats/mdl/built-in-modules.ts';
import { type Expression, type MdlModule, parseMdlModule } from '../../../../../usd/formats/mdl/parse-module.ts';
import { LINEAR_COLOR, SRGB_COLOR } from '../../../../../usd/gf/index.ts';
import type { TextureAsset } from '../../../../records/scene-material.ts';
import { combine, isNumeric, type NetworkBuilder, type Term, type Terms } from '../building/network-builder.ts';
import { ShaderInputs, type Translation } from '../building/shader-inputs.ts';
import { byInputNames, guessMdlShader, MDL_SHADERS } from './mdl-shaders.ts';

/** The files that MDL modules lead to. */
export interface ModuleFiles {
  /** What a path names when it stands in the file `anchor`. */
  locate(assetPath: string, anchor: string): TextureAsset;
  /** Empty if it cannot be read, and nothing while it is on its way. */
  read(identifier: string): Uint8Array | undefined;
}

/** Names and materials may be defined by each other without end, and a few lines can ask for a lot. */
const MAX_STEPS = 20_000;
const MAX_DEPTH = 100;

const ARITHMETIC = new Map<string, (a: number, b: number) => number>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
]);

const parsed = new WeakMap<Uint8Array, MdlModule>();

interface Scope {
  module: MdlModule;
  identifier: string;
  given: Terms;
  /** The defaults of parameters, local values and constants. */
  definitions: Map<string, Expression | undefined>;
}

const lastName = (name: string) => name.replace(/^.*::/, '');

/** One use of an MDL material, followed through the modules that wrap it to a material that is built in. */
export class MdlCall {
  #steps = 0;
  #depth = 0;
  #isWaiting = false;

  constructor(
    private readonly graph: NetworkBuilder,
    private readonly files: ModuleFiles,
  ) {}

  /** Nothing if there is no telling what it looks like. */
  translate(file: TextureAsset, name: string, given: Terms, positional: (Term | undefined)[] = []): Translation {
    const builtIn = MDL_SHADERS.get(name);
    if (builtIn) return builtIn(new ShaderInputs(given), this.graph);
    const module = this.#read(file);
    const material = module?.materials.get(name) ?? (this.#depth === 0 ? findFirst(module, name, file) : undefined);
    if (!module || !material) {
      const fault = module
        ? 'has no such material'
        : isBuiltInMdlModule(file.assetPath)
          ? 'is not known'
          : 'cannot be read';
      return this.#guess(name, given, `its module ${file.assetPath} ${fault}`);
    }
    const { parameters, locals, body } = material;
    const names = [...(parameters?.keys() ?? [])];
    const scope: Scope = {
      module,
      identifier: file.identifier ?? '',
      given: { ...Object.fromEntries(positional.map((term, at) => [names[at], term])), ...given },
      definitions: new Map([...module.constants, ...(parameters ?? []), ...locals]),
    };
    const overrides = parameters ? {} : given;
    const wrapped = body?.kind === 'call' && this.#deeper(() => this.#call(body, scope, overrides));
    if (wrapped) return wrapped;
    const defaults = this.#evaluateAll(parameters ?? new Map(), scope);
    if (body?.kind !== 'call' || body.name === 'material')
      return this.#guess(name, { ...defaults, ...scope.given }, 'it has code of its own');
    const passed = this.#evaluateAll(body.named, scope);
    return this.#guess(
      name,
      { ...defaults, ...scope.given, ...passed, ...overrides },
      `it is made from ${body.name}, which is not known`,
    );
  }

  #read({ identifier, assetPath }: TextureAsset): MdlModule | undefined {
    if (!identifier || isBuiltInMdlModule(assetPath)) return undefined;
    const bytes = this.files.read(identifier);
    this.#isWaiting ||= !bytes;
    if (!bytes?.length) return undefined;
    if (!parsed.has(bytes)) parsed.set(bytes, parseMdlModule(decodeText(bytes)));
    return parsed.get(bytes);
  }

  #guess(name: string, given: Terms, reason: string): Translation {
    const inputs = new ShaderInputs(given);
    const likely = guessMdlShader(inputs);
    const translation = (MDL_SHADERS.get(likely ?? '') ?? byInputNames)(inputs, this.graph);
    const outcome = likely ? `is shown as ${likely}` : translation ? 'is guessed from its inputs' : 'cannot be shown';
    if (!this.#isWaiting && (translation || this.#depth === 0))
      this.graph.caveats.add(`The MDL material ${name} ${outcome}, as ${reason}.`);
    return translation;
  }

  #deeper<Result>(work: () => Result): Result | undefined {
    if (++this.#steps > MAX_STEPS || this.#depth > MAX_DEPTH) return undefined;
    this.#depth++;
    const result = work();
    this.#depth--;
    return result;
  }

  /** A call of a material, or of a function that is built in. */
  #call(call: Extract<Expression, { kind: 'call' }>, scope: Scope, overrides: Terms): Translation {
    const name = lastName(call.name);
    const file = MDL_SHADERS.has(name) ? { assetPath: '' } : this.#findModule(call.name, scope);
    if (!file) return undefined;
    const positional = call.positional.map((each) => this.#evaluate(each, scope));
    return this.translate(file, name, { ...this.#evaluateAll(call.named, scope), ...overrides }, positional);
  }

  #findModule(qualified: string, { module, identifier }: Scope): TextureAsset | undefined {
    const name = lastName(qualified);
    if (name === qualified && module.materials.has(name)) return { assetPath: identifier, identifier };
    const prefix = qualified.slice(0, -name.length).replace(/::$/, '');
    const paths = prefix
      ? [module.imports.find((path) => path.endsWith(prefix)) ?? prefix]
      : module.usings.filter(({ names }) => names.includes(name) || names.includes('*')).map((using) => using.module);
    // A path from `::` starts at the renderer's library, and one such as `::df` is part of the language.
    return paths
      .filter((path) => !path.startsWith('::'))
      .map((path) => this.files.locate(`./${path.replaceAll("'", '').replaceAll('::', '/')}.mdl`, identifier))
      .find((file) => this.#read(file)?.materials.has(name));
  }

  #evaluateAll(expressions: Map<string, Expression | undefined>, scope: Scope): Terms {
    const terms = [...expressions].map(([name, expression]) => [name, this.#evaluate(expression, scope)]);
    return Object.fromEntries(terms.filter(([, term]) => term !== undefined));
  }

  /** A name that nothing defines is taken for a member of an enumeration. */
  #evaluate(expression: Expression | undefined, scope: Scope): Term | undefined {
    if (!expression || expression.kind === 'literal') return expression?.value;
    return this.#deeper(() => {
      const { name } = expression;
      if (expression.kind === 'call') return this.#evaluateCall(expression, scope);
      if (Object.hasOwn(scope.given, name)) return scope.given[name];
      if (scope.definitions.has(name)) return this.#evaluate(scope.definitions.get(name), scope);
      return lastName(name) || undefined;
    });
  }

  #evaluateCall(call: Extract<Expression, { kind: 'call' }>, scope: Scope): Term | undefined {
    const { name } = call;
    if (MDL_SHADERS.has(lastName(name))) {
      const result = this.#call(call, scope, {});
      return typeof result === 'function' ? result('out') : result;
    }
    const terms = [...call.positional, ...call.named.values()].map((each) => this.#evaluate(each, scope));
    const [first, second] = terms;
    if (name === 'texture_2d') {
      if (typeof first !== 'string' || first === '') return undefined;
      const colorSpace = second === 'gamma_srgb' ? SRGB_COLOR : second === 'gamma_linear' ? LINEAR_COLOR : undefined;
      return { ...this.files.locate(first, scope.identifier), colorSpace };
    }
    if (terms.length === 0 || !terms.every(isNumeric)) return undefined;
    const operate = ARITHMETIC.get(name);
    if (operate) return combine(terms[0], terms[1], operate);
    const [, type, size = type === 'color' ? 3 : 1] = /^(color|float|double|int)([234])?$/.exec(name) ?? [];
    const numbers = terms.flat();
    if (!type) return undefined;
    return size === 1 ? numbers[0] : Array.from({ length: Number(size) }, (_, at) => numbers[at] ?? numbers[0]);
  }
}

/** A shader with no sub-identifier is named after its file, and takes the file's first material. */
function findFirst(module: MdlModule | undefined, name: string, { assetPath }: TextureAsset) {
  return assetPath.endsWith(`${name}.mdl`) ? [...(module?.materials.values() ?? [])][0] : undefined;
}
