import { expect, quad } from './easel.ts';

/** Shaders by name, each as `id; type input = value; input <- shader`. The first is the surface. */
export function look(owner, shaders) {
  const line = (text) =>
    text.replace(/^(\S+) (\S+) <- (\w+)$/, `$1 $2.connect = </${owner}/M/$3.outputs:out>`).replace(' ', ' inputs:');
  const shader = ([name, text]) => {
    const [id, ...inputs] = text.split('; ');
    return `def Shader "${name}" {\nuniform token info:id = "ND_${id}"\n${inputs.map(line).join('\n')}\ntoken outputs:out\n}`;
  };
  const terminal = (kind, name) =>
    name in shaders ? `token outputs:mtlx:${kind}.connect = </${owner}/M/${name}.outputs:out>` : '';
  return `rel material:binding = </${owner}/M>
    def Material "M" {
      ${terminal('surface', Object.keys(shaders)[0])}
      ${terminal('displacement', 'height')}
      ${Object.entries(shaders).map(shader).join('\n')}
    }`;
}

export const PLACES = [
  [-1, 1],
  [1, 1],
  [-1, -1],
  [1, -1],
];
export const tiles = (...looks) =>
  looks.map((shaders, at) => quad(`tile${at}`, PLACES[at], look(`tile${at}`, shaders))).join('\n');

export async function colours(easel, ...looks) {
  await easel.open(tiles(...looks));
  const picture = await easel.picture();
  expect(await easel.problems()).toEqual([]);
  return looks.map((_, at) => picture.spot(...PLACES[at]));
}
