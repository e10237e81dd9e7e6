// As much of MDL as it takes to learn a material's defaults, and which other material it is made from.

export type Expression =
  | { kind: 'literal'; value: number | boolean | string }
  /** As written, such as `::tex::gamma_srgb`. */
  | { kind: 'name'; name: string }
  /** An operator is a call too, by its sign. */
  | { kind: 'call'; name: string; positional: Expression[]; named: Map<string, Expression> };

export interface MdlMaterial {
  /** With their defaults, where these could be read. Absent for `(*)`, which takes those of the material called. */
  parameters?: Map<string, Expression | undefined>;
  /** What its `let` block defines. */
  locals: Map<string, Expression>;
  body?: Expression;
}

export interface MdlModule {
  materials: Map<string, MdlMaterial>;
  constants: Map<string, Expression>;
  /** The modules that `using` takes names from, as written. `*` stands for all of their names. */
  usings: { module: string; names: string[] }[];
  /** The modules that `import` names, whose names must then be qualified. */
  imports: string[];
}

const TOKEN =
  /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"(?:[^"\\\n]|\\.)*"?|(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?[fd]?|(?:\.\.?(?=::)|::|[a-z_]\w*|'[^'\n]*')(?:::|\.\.(?=::)|(?<=::)(?:[a-z_]\w*|'[^'\n]*'|\*))*|\S/gi;
const OPERATORS = [
  ['+', '-'],
  ['*', '/'],
];
/** Far deeper than a material's arguments nest, and far less than would overflow the stack. */
const MAX_NESTING = 40;

/** A token, or what lies between a pair of brackets. */
type Item = string | { opener: string; items: Item[] };

const isGroup = (item: Item | undefined, opener: string): item is Exclude<Item, string> =>
  typeof item === 'object' && item.opener === opener;

/** Comments, annotations and the sizes of arrays are left out. */
function nest(text: string): Item[] {
  const open: Item[][] = [[]];
  for (const [token] of text.matchAll(TOKEN)) {
    const items = open[open.length - 1];
    if (/^[([{]$/.test(token)) {
      const group = { opener: token, items: [] };
      if (token !== '[' && open.length < MAX_NESTING) items.push(group);
      open.push(group.items);
    } else if (/^[)\]}]$/.test(token)) {
      if (open.length > 1) open.pop();
    } else if (!/^\/[/*]/.test(token)) items.push(token);
  }
  return open[0];
}

function split(items: Item[], separator: string): Item[][] {
  const parts: Item[][] = [[]];
  for (const item of items) {
    if (item === separator) parts.push([]);
    else parts[parts.length - 1].push(item);
  }
  return parts.filter((part) => part.length > 0);
}

function parseToken(token: string): Expression {
  if (token.startsWith('"')) return { kind: 'literal', value: token.slice(1, -1).replace(/\\(.)/g, '$1') };
  if (token === 'true' || token === 'false') return { kind: 'literal', value: token === 'true' };
  return /^\.?\d/.test(token) ? { kind: 'literal', value: Number.parseFloat(token) } : { kind: 'name', name: token };
}

const UNKNOWN: Expression = { kind: 'name', name: '' };

function parseCall(name: string, items: Item[]): Expression {
  const call: Expression = { kind: 'call', name, positional: [], named: new Map() };
  for (const argument of split(items, ',')) {
    const [label, colon] = argument;
    if (typeof label === 'string' && colon === ':') call.named.set(label, parseExpression(argument.slice(2)));
    else call.positional.push(parseExpression(argument));
  }
  return call;
}

/** What is more than arithmetic on literals, names and calls comes out as a name that nothing defines. */
function parseExpression(items: Item[]): Expression {
  if (items.length > MAX_NESTING) return UNKNOWN;
  const [first, second] = items;
  const operation = (name: string, ...sides: Item[][]): Expression => ({
    kind: 'call',
    name,
    positional: sides.map(parseExpression),
    named: new Map(),
  });
  const isSign = (item: Item, signs = OPERATORS.flat()) => typeof item === 'string' && signs.includes(item);
  for (const signs of OPERATORS) {
    const at = items.findLastIndex((item, index) => index > 0 && isSign(item, signs) && !isSign(items[index - 1]));
    if (at > 0) return operation(String(items[at]), items.slice(0, at), items.slice(at + 1));
  }
  if (first === '-') return operation('-', ['0'], items.slice(1));
  if (items.length === 2 && typeof first === 'string' && isGroup(second, '(')) return parseCall(first, second.items);
  if (items.length !== 1) return UNKNOWN;
  return typeof first === 'string' ? parseToken(first) : parseExpression(first.items);
}

/** Each `type name = value`, `type name(arguments)` or `type name`. */
function parseDeclarations(declarations: Item[][]): [string, Expression | undefined][] {
  return declarations.map((items) => {
    const equals = items.indexOf('=');
    if (equals > 0) return [String(items[equals - 1]), parseExpression(items.slice(equals + 1))];
    const last = items[items.length - 1];
    return isGroup(last, '(')
      ? [String(items.at(-2)), parseCall(String(items.at(-3)), last.items)]
      : [String(last), undefined];
  });
}

const parseDefinitions = (declarations: Item[][]) =>
  parseDeclarations(declarations).map(([name, value]): [string, Expression] => [name, value ?? UNKNOWN]);

function parseMaterial(parameters: Item[], definition: Item[]): MdlMaterial {
  const [keyword, block] = definition;
  const hasLocals = keyword === 'let' && isGroup(block, '{');
  return {
    parameters: parameters[0] === '*' ? undefined : new Map(parseDeclarations(split(parameters, ','))),
    locals: new Map(hasLocals ? parseDefinitions(split(block.items, ';')) : []),
    body: parseExpression(hasLocals ? definition.slice(3) : definition),
  };
}

/** A function's body ends its declaration with no semicolon. */
const endBodies = (items: Item[]) =>
  items.flatMap((item, at) => (isGroup(item, '{') && items[at - 1] !== 'let' ? [item, ';'] : [item]));

/** It never fails: what it cannot read is left out. */
export function parseMdlModule(text: string): MdlModule {
  const module: MdlModule = { materials: new Map(), constants: new Map(), usings: [], imports: [] };
  for (const statement of split(endBodies(nest(text)), ';')) {
    const [keyword, ...rest] = statement[0] === 'export' ? statement.slice(1) : statement;
    const [name, next] = rest;
    const listed = (items: Item[]) => items.filter((item) => item !== ',').map(String);
    if (keyword === 'material' && isGroup(next, '(') && rest[2] === '=') {
      module.materials.set(String(name), parseMaterial(next.items, rest.slice(3)));
    } else if (keyword === 'using' && next === 'import') {
      module.usings.push({ module: String(name), names: listed(rest.slice(2)) });
    } else if (keyword === 'import') {
      for (const path of listed(rest)) module.imports.push(path.slice(0, Math.max(0, path.lastIndexOf('::'))));
    } else if (keyword === 'const') {
      for (const [constant, value] of parseDefinitions(split(rest, ','))) module.constants.set(constant, value);
    }
  }
  return module;
}
