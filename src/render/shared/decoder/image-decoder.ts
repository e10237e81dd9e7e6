import { type Remote, wrap } from 'comlink';
import type { ImageWorker } from './image-worker.ts';

/** Runs jobs on the image worker, which starts with the first of them. */
export class ImageDecoder {
  private running?: { worker: Worker; remote: Remote<ImageWorker>; rejections: Set<(error: Error) => void> };

  /** Rejects if the worker dies or is stopped meanwhile. The next job starts a new one. */
  run<Result>(job: (worker: Remote<ImageWorker>) => Promise<Result>): Promise<Result> {
    const { remote, rejections } = this.running ?? this.start();
    return new Promise((resolve, reject) => {
      rejections.add(reject);
      job(remote)
        .then(resolve, reject)
        .finally(() => rejections.delete(reject));
    });
  }

  stop(): void {
    this.running?.worker.terminate();
    for (const reject of this.running?.rejections ?? []) reject(new Error('the image decoder stopped'));
    this.running = undefined;
  }

  private start() {
    const worker = new Worker(new URL('./image-worker.ts', import.meta.url), { type: 'module' });
    worker.addEventListener('error', () => this.stop());
    this.running = { worker, remote: wrap<ImageWorker>(worker), rejections: new Set() };
    return this.running;
  }
}
