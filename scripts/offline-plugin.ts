import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import type { Plugin } from 'vite';

const SOURCE = 'src/app/offline/service-worker.js';

function listPublicFiles(): string[] {
  const paths = readdirSync('public', { recursive: true, encoding: 'utf8' });
  return paths.filter((path) => statSync(`public/${path}`).isFile()).map((path) => path.replaceAll('\\', '/'));
}

/** Emits the service worker, with the list of the files that it keeps and a version that follows their content. */
export const offlineCache: Plugin = {
  name: 'offline-cache',
  apply: 'build',
  enforce: 'post',
  generateBundle(_options, bundle) {
    const assets = Object.keys(bundle).filter((name) => name.startsWith('assets/'));
    const publicFiles = listPublicFiles();
    const hash = createHash('sha256').update(assets.sort().join());
    for (const path of ['index.html', ...publicFiles.map((name) => `public/${name}`)]) hash.update(readFileSync(path));
    const source = [
      `const FILES = ${JSON.stringify(['./', ...assets, ...publicFiles])};`,
      `const VERSION = '${hash.digest('hex').slice(0, 16)}';`,
      readFileSync(SOURCE, 'utf8'),
    ];
    this.emitFile({ type: 'asset', fileName: 'service-worker.js', source: source.join('\n') });
  },
};
