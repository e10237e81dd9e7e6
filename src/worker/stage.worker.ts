import { expose } from 'comlink';
import { loadPlugins } from '../plugins/index.ts';
import { withBuiltInFormats } from '../usd/formats/index.ts';
import { StageHost } from './stage-host.ts';

const api = {
  open: StageHost.open,
  async survey(files: ReadonlyMap<string, Blob>, plugins?: readonly string[]) {
    const { surveyFiles } = await import('./layers/survey-files.ts');
    return surveyFiles(files, withBuiltInFormats((await loadPlugins(plugins)).formats));
  },
  /** Takes a lock for as long as this worker lives. Whoever waits for the lock then learns of its death. */
  holdLock: (name: string) =>
    new Promise<void>((held) => void navigator.locks.request(name, () => new Promise(() => held()))),
};

export type WorkerApi = typeof api;

expose(api);
