import type { StageClient } from '../../worker/client/index.ts';
import type { Edit } from '../../worker/edits/index.ts';
import { inTurn } from './in-turn.ts';
import { refreshProblems } from './problems.ts';
import { type Session, useSession } from './store.ts';

type Log = Pick<Session, 'edits' | 'undone'>;

/** Runs a change in the worker, and stores the log that it returns. */
function changeStage(change: (client: StageClient, log: Log) => Promise<Log>): Promise<void> {
  const { generation } = useSession.getState();
  return inTurn(async () => {
    const session = useSession.getState();
    const { client } = session;
    if (!client || session.generation !== generation) return;
    const { edits, undone } = await client.guard(change(client, session));
    const info = await client.guard(client.host.info());
    useSession.setState(({ revision }) => ({ edits, undone, info, revision: revision + 1 }));
    void refreshProblems();
  });
}

/** Rejects, having changed nothing, if the edit is not valid. */
export function applyEdit(edit: Edit): Promise<void> {
  return changeStage(async (client, { edits }) => {
    await client.host.edits.apply(edit);
    return { edits: [...edits, edit], undone: [] };
  });
}

export function undo(): Promise<void> {
  return changeStage(async (client, { edits, undone }) => {
    if (edits.length) await client.host.edits.undo();
    return { edits: edits.slice(0, -1), undone: [...undone, ...edits.slice(-1)] };
  });
}

export function redo(): Promise<void> {
  return changeStage(async (client, { edits, undone }) => {
    const next = undone.slice(-1);
    for (const edit of next) await client.host.edits.apply(edit);
    return { edits: [...edits, ...next], undone: undone.slice(0, -1) };
  });
}
