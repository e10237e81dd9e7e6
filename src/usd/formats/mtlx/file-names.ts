import type { Element } from './element.ts';

/** Whether a `geominfo` holds for all geometry. */
const isUniversal = (info: Element) => /^\/?\*?$/.test(info.get('geom')) && !info.get('collection');

const tokenOf = (element: Element | undefined, name: string) =>
  element?.all('token').find((token) => token.name === name);

/** Nothing if the token is a definition's, and the nodes of that definition give it values of their own. */
function findInterfaceToken(scope: Element | undefined, name: string): string | undefined {
  if (!scope) return undefined;
  const { document } = scope;
  const own = tokenOf(scope, name);
  if (own?.get('interfacename')) return findInterfaceToken(scope.parent, own.get('interfacename'));
  const definition = scope.category === 'nodegraph' ? document.child(scope.get('nodedef')) : undefined;
  if (!definition) return own?.get('value') ?? findInterfaceToken(scope.parent, name);
  const isSetUnder = (element: Element): boolean =>
    (element.category === definition.get('node') && !!tokenOf(element, name)) || element.children.some(isSetUnder);
  return isSetUnder(document) ? undefined : (own ?? tokenOf(definition, name))?.get('value');
}

/** A file input's value, with its prefix and with the `[interface]` and `<geometry>` tokens that the document settles. */
export function fileNameOf(input: Element): string {
  const findGeometryToken = (name: string) =>
    input.document
      .all('geominfo')
      .filter(isUniversal)
      .flatMap((info) => tokenOf(info, name) ?? [])[0]
      ?.get('value');
  return (input.inherited('fileprefix') + input.get('value'))
    .replace(/\[(\w+)\]/g, (text, name) => findInterfaceToken(input.parent, name) ?? text)
    .replace(/<(\w+)>/g, (text, name) => findGeometryToken(name) ?? text);
}
