import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname } from 'node:path';

const BUILT = new URL('../../dist/viewer/', import.meta.url);
const SUB_PATH = '/tools/usdlens/';
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

/**
 * A plain static server with the built viewer under a sub-path, and scenes beside it.
 * A scene's file is text, bytes, or a function that answers the request itself.
 */
export async function startSite() {
  const files = new Map();
  /** The path of every request so far. */
  const requests = [];
  const server = createServer(async (request, response) => {
    const path = decodeURIComponent(new URL(request.url, 'http://site').pathname);
    requests.push(path);
    const built = path.startsWith(SUB_PATH) && new URL(path.slice(SUB_PATH.length) || 'index.html', BUILT);
    const content = built ? await readFile(built).catch(() => undefined) : files.get(path);
    if (typeof content === 'function') return content(request, response);
    const type = TYPES[extname(built ? built.pathname : path)] ?? 'application/octet-stream';
    response.writeHead(content === undefined ? 404 : 200, { 'Content-Type': type }).end(content);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;
  let folders = 0;
  return {
    origin,
    viewerUrl: origin + SUB_PATH,
    requests,
    /** Serves the files from a new folder, and gives the URL of the first. */
    publish(scene) {
      const folder = `/scenes/${++folders}/`;
      for (const [name, content] of Object.entries(scene)) files.set(folder + name, content);
      return origin + folder + Object.keys(scene)[0];
    },
    /** Replaces what a published URL gives. */
    replace: (url, content) => files.set(decodeURIComponent(new URL(url).pathname), content),
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
