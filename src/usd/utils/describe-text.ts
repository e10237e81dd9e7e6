import type { AttributeDescription, PlainValue, PrimDescription } from './describe.ts';

/** JSON on one line. Unlike `JSON.stringify`, it writes Maps as objects and bigints in full. */
export function toJson(value: unknown): string {
  if (typeof value === 'bigint') return String(value);
  if (typeof value !== 'object' || value === null) return JSON.stringify(value ?? null);
  if (Array.isArray(value)) return `[${value.map(toJson).join(', ')}]`;
  const entries = value instanceof Map ? [...value] : Object.entries(value);
  return `{${entries.map(([key, each]) => `${JSON.stringify(key)}: ${toJson(each)}`).join(', ')}}`;
}

function valueText(value: PlainValue): string {
  if (Array.isArray(value)) return `(${value.map(valueText).join(', ')})`;
  if (typeof value === 'string') return JSON.stringify(value);
  // Seven digits are what a float holds. The JSON form has them all.
  if (typeof value === 'number') return String(Number.isInteger(value) ? value : Number(value.toPrecision(7)));
  if (typeof value !== 'object' || value === null) return String(value);
  return `@${value.asset}@${value.found || !value.asset ? '' : ' (not found)'}`;
}

const targetsText = (paths: readonly string[]) => paths.map((path) => `<${path}>`).join(', ');

function attributeText(name: string, { type, source, length, value, connections }: AttributeDescription): string {
  let text = `${type} ${name}`;
  if (length !== undefined && Array.isArray(value)) {
    const rest = length > value.length ? [`... ${length} in all`] : [];
    text += ` = [${[...value.map(valueText), ...rest].join(', ')}]  (${source})`;
  } else if (source !== 'none') {
    text += ` = ${valueText(value)}  (${source})`;
  }
  return connections ? `${text}  <- ${targetsText(connections)}` : text;
}

/** A prim for people to read. Properties with no value and no targets are left out. */
export function primToText(prim: PrimDescription): string {
  const flags = [prim.specifier, prim.type, prim.active ? '' : 'inactive', prim.instance ? 'instance' : ''];
  const facts = {
    'API schemas': prim.apiSchemas.join(', '),
    variants: [...prim.variants].map(([set, variant]) => `${set}=${variant}`).join(', '),
    opinions: prim.primStack.map(({ layer, path }) => `@${layer}@<${path}>`).join(', '),
    visibility: prim.visibility,
    purpose: prim.purpose,
    'world transform': prim.worldTransform && valueText(prim.worldTransform),
    extent: prim.extent && valueText(prim.extent),
    material: prim.material,
  };
  const attributes = [...prim.attributes].filter(([, each]) => each.source !== 'none' || each.connections);
  const relationships = [...prim.relationships].filter(([, targets]) => targets.length > 0);
  const lines = [
    ...Object.entries(facts).flatMap(([label, text]) => (text ? [`${label}: ${text}`] : [])),
    ...attributes.map(([name, each]) => `. ${attributeText(name, each)}`),
    ...relationships.map(([name, targets]) => `. rel ${name} = ${targetsText(targets)}`),
  ];
  return `${prim.path}  (${flags.filter(Boolean).join(' ')})\n${lines.map((line) => `  ${line}\n`).join('')}`;
}
