import { type DependencyList, useEffect, useRef, useState } from 'react';
import type { StageClient } from '../../worker/client/index.ts';
import { showError } from '../ui/index.ts';
import { useSession, useWorkbench } from './workbench.ts';

interface QueryOptions {
  /** Asks at once, even while an older question is unanswered. Otherwise only the latest waits its turn. */
  overlap?: boolean;
  /** Asks again when the panels' time changes, and renders only if the answer, which must be JSON, differs. */
  timed?: boolean;
}

/** The stage's answer to a question, asked again when `deps` or the stage change. It stays until the next arrives. */
export function useQuery<T>(
  ask: (queries: StageClient['queries'], time: number, host: StageClient['host']) => Promise<T> | undefined,
  deps: DependencyList,
  { overlap, timed }: QueryOptions = {},
): T | undefined {
  const { panelTime } = useWorkbench();
  const client = useSession((session) => session.client);
  const revision = useSession((session) => session.revision);
  const generation = useSession((session) => session.generation);
  const [answer, setAnswer] = useState<{ value: T | undefined; generation: number }>();
  const asking = useRef<{ latest: number; running?: Promise<void>; shown?: string }>({ latest: 0 }).current;

  // biome-ignore lint/correctness/useExhaustiveDependencies: `deps` stands for `ask`, and `revision` for the stage.
  useEffect(() => {
    if (!client) return;
    const show = (value: T | undefined) => {
      const json = timed ? JSON.stringify([generation, value]) : undefined;
      if (!json || json !== asking.shown) setAnswer({ value, generation });
      asking.shown = json;
    };
    const run = async (turn: number) => {
      if (turn !== asking.latest) return;
      try {
        const value = await client.guard(Promise.resolve(ask(client.queries, panelTime.state, client.host)));
        // Showing an answer that is one step behind keeps a panel moving during a scrub.
        if (turn === asking.latest || !overlap) show(value);
      } catch (error) {
        if (turn !== asking.latest || client.ended.aborted) return;
        show(undefined);
        showError(error);
      }
    };
    const schedule = () => {
      const turn = ++asking.latest;
      asking.running = overlap ? run(turn) : Promise.resolve(asking.running).then(() => run(turn));
    };
    schedule();
    const stopFollowing = timed ? panelTime.subscribe(schedule) : undefined;
    return () => {
      asking.latest++;
      stopFollowing?.();
    };
  }, [client, revision, generation, ...deps]);

  return client && answer?.generation === generation ? answer.value : undefined;
}
