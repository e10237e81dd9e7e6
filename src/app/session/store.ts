import { create } from 'zustand';
import type { Diagnostic, StageProgress } from '../../usd/stage/index.ts';
import type { OpenOptions, StageClient, StageInfo, StageSource } from '../../worker/client/index.ts';
import type { Edit } from '../../worker/edits/index.ts';

export interface Session {
  status: 'empty' | 'loading' | 'open' | 'failed';
  source?: StageSource;
  options: OpenOptions;
  /** The root file's name. */
  name: string;
  /** Rises each time a stage is opened afresh. A reload keeps it, and so the camera, selection and time. */
  generation: number;
  /** Set while a stage loads, and while it reloads behind the one on screen. */
  progress?: StageProgress;
  /** Why the stage could not be opened. */
  error?: string;
  /** A reload replaces it, so whatever must outlast one belongs in a store and not in the worker. */
  client?: StageClient;
  info?: StageInfo;
  /** Rises whenever answers from the client may have changed. */
  revision: number;
  problems: readonly Diagnostic[];
  /** Origins that a scene from the user's disk asked for, and that wait to be allowed. */
  blockedOrigins: readonly string[];
  /** The edits in force, oldest first. A new worker replays them. */
  edits: readonly Edit[];
  /** Edits that were taken back, with the next to redo last. */
  undone: readonly Edit[];
}

export const NO_STAGE = {
  status: 'empty',
  source: undefined,
  options: {},
  name: '',
  progress: undefined,
  error: undefined,
  client: undefined,
  info: undefined,
  problems: [],
  blockedOrigins: [],
  edits: [],
  undone: [],
} satisfies Partial<Session>;

export const useSession = create<Session>(() => ({ ...NO_STAGE, generation: 0, revision: 0 }));

/** Calls `listener` each time a stage has been opened afresh. */
export function onStageOpened(listener: (info: StageInfo) => void): () => void {
  return useSession.subscribe(({ generation, info }, before) => {
    if (info && generation !== before.generation) listener(info);
  });
}
