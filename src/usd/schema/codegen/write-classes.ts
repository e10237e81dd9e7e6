import { findValueType, typedArrayFor } from '../../sdf/index.ts';

export interface ClassProperty {
  /** With `__INSTANCE_NAME__` in a multiple-apply schema. */
  name: string;
  /** What the accessor's name starts with. */
  apiName: string;
  /** Empty for a relationship. */
  typeName: string;
  allowedTokens?: readonly string[];
  doc?: string;
}

export interface ClassDescription {
  className: string;
  identifier: string;
  baseClassName: string;
  doc?: string;
  /** Without those that it inherits. */
  properties: readonly ClassProperty[];
  /** Hand-written functions that take a prim first, and become methods. */
  methods?: readonly string[];
}

export interface ModuleOptions {
  /** The comment at the top, which says how to write the file again. */
  notice: string;
  /** The module that exports a type, class or function which this one does not define. */
  moduleOf(name: string): string;
  /** Nested namespaces to put the classes in, outermost first. */
  namespaces?: readonly string[];
}

const TYPE_NAMES = ['AfterPrim', 'AssetPath', 'PathExpression', 'Relationship', 'TypedAttribute', 'Value'];
const SCALAR_TYPES: Record<string, string> = {
  bool: 'boolean',
  int64: 'bigint',
  uint64: 'bigint',
  string: 'string',
  token: 'string',
  asset: 'AssetPath',
  pathExpression: 'PathExpression',
  opaque: 'Value',
};

const quoted = (text: string) => `'${JSON.stringify(text).slice(1, -1).replaceAll("'", "\\'")}'`;

/** `inputs:cone:angle` gives `InputsConeAngle`. */
export function properCase(name: string): string {
  return name.replace(/(?:^|[^\p{L}\p{N}_]+)(.?)/gu, (_, first: string) => first.toUpperCase());
}

export function camelCase(name: string): string {
  return properCase(name).replace(/^./u, (first) => first.toLowerCase());
}

function valueType({ typeName, allowedTokens }: ClassProperty): string {
  const type = findValueType(typeName);
  if (!type) return 'Value';
  if (typeName === 'token' && allowedTokens?.length) return allowedTokens.map(quoted).join(' | ');
  const scalar = SCALAR_TYPES[type.scalar] ?? 'number';
  if (type.isArray) return typedArrayFor(type.scalar)?.name ?? `readonly ${scalar}[]`;
  return type.size > 1 ? 'readonly number[]' : scalar;
}

function docLines(doc: string | undefined): string[] {
  const text = doc?.trim().replace(/\s+/g, ' ').replaceAll('*/', '*\\/');
  return text ? [`/** ${text} */`] : [];
}

function accessorLines(property: ClassProperty): string[] {
  const { name, apiName, typeName, doc } = property;
  const accessor = typeName
    ? `get ${apiName}Attr(): TypedAttribute<${valueType(property)}> { return this.attribute(${quoted(name)}); }`
    : `get ${apiName}Rel(): Relationship { return this.relationship(${quoted(name)}); }`;
  return [...docLines(doc), accessor];
}

function classLines({ className, identifier, baseClassName, doc, properties, methods = [] }: ClassDescription) {
  const members = [
    `static override readonly identifier: string = ${quoted(identifier)};`,
    ...properties.flatMap(accessorLines),
    ...methods.map((name) => `${name}(...args: AfterPrim<typeof ${name}>) { return ${name}(this.prim, ...args); }`),
  ];
  return [
    '',
    ...docLines(doc),
    `export class ${className} extends ${baseClassName} {`,
    ...members.map((line) => `  ${line}`),
    '}',
  ];
}

/** A class must stand after the one that it extends. */
function basesFirst(classes: readonly ClassDescription[]): ClassDescription[] {
  const ordered = new Set<ClassDescription>();
  const add = (each: ClassDescription) => {
    const base = classes.find(({ className }) => className === each.baseClassName);
    if (base) add(base);
    ordered.add(each);
  };
  classes.forEach(add);
  return [...ordered];
}

function importLines(classes: readonly ClassDescription[], body: string, moduleOf: ModuleOptions['moduleOf']) {
  const defined = new Set(classes.map((each) => each.className));
  const values = classes
    .flatMap((each) => [each.baseClassName, ...(each.methods ?? [])])
    .filter((name) => !defined.has(name));
  const types = TYPE_NAMES.filter((name) => new RegExp(`(: |<|readonly )${name}\\b`).test(body));
  const modules = new Map<string, string[]>();
  for (const name of [...new Set([...values, ...types])].sort()) {
    modules.set(moduleOf(name), [...(modules.get(moduleOf(name)) ?? []), name]);
  }
  return [...modules].map(([module, names]) => {
    const onlyTypes = names.every((name) => types.includes(name));
    const list = names.map((name) => (!onlyTypes && types.includes(name) ? `type ${name}` : name));
    return `import ${onlyTypes ? 'type ' : ''}{ ${list.join(', ')} } from ${quoted(module)};`;
  });
}

/** A TypeScript module with a class for each schema. */
export function writeClasses(
  classes: readonly ClassDescription[],
  { notice, moduleOf, namespaces = [] }: ModuleOptions,
): string {
  const lines = basesFirst(classes).flatMap(classLines);
  const body = namespaces.length
    ? ['', `export namespace ${namespaces.join('.')} {`, ...lines.slice(1).map((line) => line && `  ${line}`), '}']
    : lines;
  return `${[`// ${notice}`, ...importLines(classes, body.join('\n'), moduleOf), ...body].join('\n')}\n`;
}
