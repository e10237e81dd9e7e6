import { Element } from './element.ts';

const STANDARD_PROPERTIES = new Map(
  Object.entries({ P: 'position', N: 'normal', T: 'tangent', B: 'bitangent', V: 'viewdirection' }),
);
const GEOMETRIC_NODES = [...STANDARD_PROPERTIES.values(), 'texcoord', 'geomcolor'];

/** What a `geompropdef` of the document or of the standard library says. */
function describe(name: string, document: Element): { geomprop: string; space?: string; index?: string } {
  const own = document.all('geompropdef').find((each) => each.name === name);
  if (own) return { geomprop: own.get('geomprop') || name, space: own.get('space'), index: own.get('index') };
  const [, letter = '', space] = /^(\w)(object|world)$/.exec(name) ?? [];
  const index = /^UV(\d+)$/.exec(name)?.[1];
  return { geomprop: index ? 'texcoord' : (STANDARD_PROPERTIES.get(letter) ?? name), space, index };
}

/** The node that gives an input's `defaultgeomprop`. It is added to `graph` when it is first asked for. */
export function geometricDefault(input: Element, graph: Element): Element {
  const property = input.get('defaultgeomprop');
  const name = `geomprop_${property}_${input.type}`;
  const known = graph.child(name);
  if (known) return known;
  const { geomprop, space, index } = describe(property, graph.document);
  const hasNode = GEOMETRIC_NODES.includes(geomprop);
  const node = new Element(hasNode ? geomprop : 'geompropvalue', { name, type: input.type }, graph);
  const settings = hasNode ? { space, index } : { geomprop };
  for (const [setting, value] of Object.entries(settings))
    if (value) new Element('input', { name: setting, type: setting === 'index' ? 'integer' : 'string', value }, node);
  return node;
}
