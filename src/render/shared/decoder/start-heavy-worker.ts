export const startHeavyWorker = () =>
  new Worker(new URL('./heavy-image-worker.ts', import.meta.url), { type: 'module' });
