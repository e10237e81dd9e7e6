import { extensionOf, folderOf, isAbsolutePath, normalizePath } from '../ar/index.ts';
import { decodeText } from '../formats/index.ts';
import { type Element, parseDocument } from '../formats/mtlx/element.ts';
import { fileNameOf } from '../formats/mtlx/file-names.ts';

/** A file that a document names outside of any layer's asset paths. */
export interface DocumentPath {
  assetPath: string;
  /** It is not missed: an MDL module may come from the renderer's library, and an image may serve no material. */
  isOptional?: boolean;
}

/** MaterialX and MDL files name other files, and are packed as the text that they are. */
export const isShadingDocument = (identifier: string) => ['mtlx', 'mdl'].includes(extensionOf(identifier));

const MDL_STRING_OR_COMMENT = /("(?:[^"\\\n]|\\.)*")|\/\/.*|\/\*[\s\S]*?\*\//g;
const MDL_RESOURCE =
  /\b(?:texture_(?:2d|3d|cube|ptex)|light_profile|bsdf_measurement)\s*\(\s*(?:name\s*:\s*)?"([^"]+)"/g;
const MDL_IMPORT = /\busing\s+([^\s;=]+)\s+import\b[^;]*;|\bimport\s([^;]+);/g;

function listMdlPaths(text: string): DocumentPath[] {
  const code = text.replace(MDL_STRING_OR_COMMENT, '$1');
  const modules = [...code.matchAll(MDL_IMPORT)]
    .flatMap(([, module, names]) => module ?? names.split(',').map((name) => name.trim().replace(/::[^:]*$/, '')))
    .filter((module) => !module.startsWith('::'))
    .map((module) => ({
      assetPath: `./${module.replaceAll("'", '').replaceAll('::', '/')}.mdl`,
      isOptional: !module.startsWith('.'),
    }));
  // In MDL, a path from `/` starts at the renderer's library, not at the root of the disk.
  const resources = [...code.matchAll(MDL_RESOURCE)].map(([, path]) => path).filter((path) => !path.startsWith('/'));
  return [...modules, ...resources.map((assetPath) => ({ assetPath }))];
}

function listElementPaths(element: Element): DocumentPath[] {
  if (element.category === 'xi:include') return [{ assetPath: element.get('href') }];
  const value = element.type === 'filename' && element.get('value');
  if (value) return [{ assetPath: fileNameOf(element), isOptional: true }];
  return element.children.flatMap(listElementPaths);
}

function listMaterialXPaths(text: string, identifier: string): DocumentPath[] {
  try {
    return listElementPaths(parseDocument(text, identifier));
  } catch {
    // Reported when it is read as a layer.
    return [];
  }
}

/** The modules and textures of an MDL file, or the includes and images of a MaterialX document. */
export function listDocumentPaths(bytes: Uint8Array, identifier: string): DocumentPath[] {
  const text = decodeText(bytes).replace(/^\ufeff/, '');
  return extensionOf(identifier) === 'mdl' ? listMdlPaths(text) : listMaterialXPaths(text, identifier);
}

/** A path that `from` names, as seen from where `from` itself is named. */
export const pathThrough = (from: string, path: string) =>
  isAbsolutePath(path) ? path : normalizePath(folderOf(from) + path);
