import { IS_LOCAL } from '../files/local-server.ts';

/** Long enough for the first scene's textures to have the network to themselves. */
const DELAY_MS = 2000;

/** Has the browser keep the viewer for use offline. `usdlens view` needs no network, and its port may serve others. */
export function keepForOffline() {
  if (import.meta.env.DEV || IS_LOCAL || !('serviceWorker' in navigator)) return;
  // Where storage is blocked or full, the viewer just stays an online one.
  setTimeout(() => navigator.serviceWorker.register('service-worker.js').catch(() => {}), DELAY_MS);
}
