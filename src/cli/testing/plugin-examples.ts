import { readFileSync } from 'node:fs';

const manual = readFileSync(new URL('../../../docs/plugins.md', import.meta.url), 'utf8');

/** The manual's examples as they stand, by the file names in their first lines. */
export const PLUGIN_EXAMPLES = Object.fromEntries(
  Array.from(manual.matchAll(/```js\n(\/\/ ([\w-]+\.js)\b.*?)```/gs), ([, code, name]) => [name, code]),
);

/** A plugin that stands in for the asset server of the manual's resolver, so that no request for it leaves the process. */
export function assetServer(files: Record<string, string | Uint8Array>) {
  const contents = Object.entries(files).map(([name, content]) => [`/${name}`, [...Buffer.from(content)]]);
  return `const files = new Map(${JSON.stringify(contents)});
    const { fetch } = globalThis;
    globalThis.fetch = async (url, init) => {
      if (!String(url).startsWith('https://assets.studio.example/')) return fetch(url, init);
      const bytes = files.get(decodeURI(new URL(url).pathname));
      return new Response(bytes && new Uint8Array(bytes), { status: bytes ? 200 : 404 });
    };
    export default async () => ({ name: 'asset server' });`;
}
