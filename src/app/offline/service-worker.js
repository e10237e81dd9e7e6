// Keeps the viewer's own files, and never a user's scene. The build puts `FILES` and `VERSION` before this text.

const { scope } = self.registration;
/** Several copies of the viewer may share an origin. */
const PREFIX = `usdlens ${scope} `;
const CACHE = PREFIX + VERSION;
const urls = new Set(FILES.map((file) => new URL(file, scope).href));

async function keepFiles() {
  const cache = await caches.open(CACHE);
  await cache.addAll([...urls].map((url) => new Request(url, { cache: 'no-cache' })));
}

async function dropOldVersions() {
  for (const name of await caches.keys()) if (name.startsWith(PREFIX) && name !== CACHE) await caches.delete(name);
  await self.clients.claim();
}

/** Names under `assets/` hold a hash of their content, so their copies are never stale. The rest may be. */
async function answer(request, url) {
  const kept = await caches.match(url, { cacheName: CACHE, ignoreVary: true });
  if (!kept) return fetch(request);
  return url.startsWith(`${scope}assets/`) ? kept : fetch(request).catch(() => kept);
}

self.addEventListener('install', (event) => event.waitUntil(keepFiles()));
self.addEventListener('activate', (event) => event.waitUntil(dropOldVersions()));
self.addEventListener('fetch', (event) => {
  const { request } = event;
  const url = request.url.replace(/[?#].*/, '').replace(/\/index\.html$/, '/');
  if (['GET', 'HEAD'].includes(request.method) && urls.has(url)) event.respondWith(answer(request, url));
});
