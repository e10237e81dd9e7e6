import { type DependencyList, useEffect, useRef, useState } from 'react';
import type { StageClient } from '../../worker/client/index.ts';
import { useSession } from '../session/index.ts';
import { showError } from '../ui/index.ts';

export type Queries = StageClient['queries'];

/** Asks the open stage once. Rejects if none is open, or if its worker ends first. */
export async function query<T>(ask: (queries: Queries) => Promise<T>): Promise<T> {
  const { client } = useSession.getState();
  if (!client) throw new Error('No stage is open.');
  return client.guard(ask(client.queries));
}

/**
 * The stage's answer to a question, asked again when `deps` or the stage change. The last answer stays until the
 * next arrives. Only the latest question waits behind a slow one, unless `overlap` lets them all through at once.
 */
export function useQuery<T>(
  ask: (queries: Queries) => Promise<T> | undefined,
  deps: DependencyList,
  { overlap = false } = {},
): T | undefined {
  const client = useSession((session) => session.client);
  const revision = useSession((session) => session.revision);
  const generation = useSession((session) => session.generation);
  const [answer, setAnswer] = useState<{ value: T | undefined; generation: number }>();
  const running = useRef<Promise<unknown>>(undefined);

  // biome-ignore lint/correctness/useExhaustiveDependencies: `deps` stands for `ask`, and `revision` for the stage.
  useEffect(() => {
    if (!client) return;
    let isLatest = true;
    const run = async () => {
      if (!isLatest) return;
      try {
        const value = await client.guard(Promise.resolve(ask(client.queries)));
        // Showing an answer that is one step behind keeps a panel moving during a scrub.
        if (isLatest || !overlap) setAnswer({ value, generation });
      } catch (error) {
        if (!isLatest || client.ended.aborted) return;
        setAnswer(undefined);
        showError(error);
      }
    };
    running.current = overlap ? run() : Promise.resolve(running.current).then(run);
    return () => {
      isLatest = false;
    };
  }, [client, revision, generation, ...deps]);

  return client && answer?.generation === generation ? answer.value : undefined;
}
