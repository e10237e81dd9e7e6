import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml';
import { LayerError } from '../../sdf/index.ts';

/** Throws a `LayerError` with the line and column of the fault. */
export function readXmlRoot(text: string, identifier: string): XmlElement {
  try {
    const { root } = parseXml(text, { ignoreUndefinedEntities: true });
    if (root) return root;
    throw new LayerError(identifier, 'It holds no XML element.');
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    throw new LayerError(identifier, error.message.replace(/ \(line [\s\S]*/, '.'), error);
  }
}

/** The child elements that have one of the names, or without names all of them. */
export function childElements(parent: XmlElement | undefined, ...names: string[]): XmlElement[] {
  const elements = parent?.children.filter((child) => child instanceof XmlElement) ?? [];
  return names.length > 0 ? elements.filter(({ name }) => names.includes(name)) : elements;
}
