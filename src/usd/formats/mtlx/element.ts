import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml';
import { LayerError, MAX_NESTING } from '../../sdf/index.ts';

/** An element of a MaterialX document. Its tag is what MaterialX calls its category. */
export class Element {
  readonly children: Element[] = [];
  readonly attributes: Map<string, string>;

  constructor(
    public category: string,
    attributes: Record<string, string>,
    public parent?: Element,
  ) {
    this.attributes = new Map(Object.entries(attributes));
    parent?.children.push(this);
  }

  get name(): string {
    return this.get('name');
  }

  get type(): string {
    return this.get('type');
  }

  get document(): Element {
    return this.parent?.document ?? this;
  }

  /** Empty if the attribute is absent. */
  get(attribute: string): string {
    return this.attributes.get(attribute) ?? '';
  }

  /** An attribute that holds for everything inside its element, as `colorspace` and `fileprefix` do. */
  inherited(attribute: string): string {
    return this.attributes.get(attribute) ?? this.parent?.inherited(attribute) ?? '';
  }

  all(category: string): Element[] {
    return this.children.filter((child) => child.category === category);
  }

  child(name: string): Element | undefined {
    return name ? this.children.find((child) => child.name === name) : undefined;
  }

  remove(): void {
    this.parent?.children.splice(this.parent.children.indexOf(this), 1);
  }
}

/** The elements of a document or node graph that are not nodes. */
const STRUCTURE = new Set([
  ...['input', 'output', 'token', 'parameter', 'nodegraph', 'nodedef', 'implementation', 'backdrop', 'xi:include'],
  ...['look', 'lookgroup', 'collection', 'variantset', 'propertyset', 'geominfo', 'material'],
  ...['typedef', 'unitdef', 'unittypedef', 'targetdef', 'attributedef', 'geompropdef'],
]);

export const nodesOf = (graph: Element) =>
  graph.children.filter(({ category, name }) => name && !STRUCTURE.has(category));

/** Throws a `LayerError`, with a line if the XML is at fault. */
export function parseDocument(text: string, identifier: string): Element {
  const convert = (xml: XmlElement, parent: Element | undefined, depth: number): Element => {
    if (depth > MAX_NESTING) throw new RangeError();
    const element = new Element(xml.name, xml.attributes, parent);
    for (const child of xml.children) if (child instanceof XmlElement) convert(child, element, depth + 1);
    return element;
  };
  try {
    // MaterialX's own parser lets white space stand before the declaration, and tokens such as `<UDIM>` in a value.
    const lenient = text
      .replace(/^\s*<\?xml[^>]*>/, (start) => start.replace(/\S/g, ' '))
      .replace(/\bvalue\s*=\s*(?:"[^"\n]*"|'[^'\n]*')/g, (value) => value.replace(/<(\w+)>/g, '&lt;$1>'));
    const { root } = parseXml(lenient, { ignoreUndefinedEntities: true });
    if (root?.name === 'materialx') return convert(root, undefined, 0);
  } catch (error) {
    if (!(error instanceof XmlError))
      throw new LayerError(identifier, `Elements nest deeper than the limit of ${MAX_NESTING}.`);
    throw new LayerError(identifier, `${error.message.replace(/ \(line[\s\S]*/, '')}.`, error);
  }
  throw new LayerError(identifier, 'It is XML, but its root element is not <materialx>.');
}
