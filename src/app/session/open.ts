import type { Diagnostic } from '../../usd/stage/index.ts';
import { type OpenOptions, StageClient, type StageSource, StageWorker } from '../../worker/client/index.ts';
import { messageOf, showStatus } from '../ui/status.ts';
import { inTurn } from './in-turn.ts';
import { IS_LOCAL } from './local-server.ts';
import { placeFiles } from './place-files.ts';
import { clearProblems, missingFilesOf, refreshProblems, reportProblems } from './problems.ts';
import { NO_STAGE, useSession } from './store.ts';

const NO_PROGRESS = { layersRead: 0, layersRequested: 1, bytesRead: 0, primsComposed: 0 };
/** A worker that dies again this soon after it was replaced would only go on dying. */
const CRASH_LOOP_MS = 5000;

let loading = new AbortController();
let lastCrash = Number.NEGATIVE_INFINITY;

const failure = (message: string): Diagnostic => ({ code: 'session', severity: 'error', path: '/', message });

function nameOf(source: StageSource): string {
  if ('root' in source) return source.root.slice(source.root.lastIndexOf('/') + 1);
  const name = new URL(source.url).pathname.split('/').at(-1) ?? '';
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** Opens the session's source in a new worker and replays its edits. The stage on screen stays until that is done. */
async function load(signal: AbortSignal): Promise<void> {
  const { source, options, edits } = useSession.getState();
  if (!source) return;
  useSession.setState({ progress: NO_PROGRESS });
  const onProgress = (progress: typeof NO_PROGRESS) => signal.aborted || useSession.setState({ progress });
  const client = await StageClient.open(source, options, { signal, onProgress });
  try {
    const refused = new Map<unknown, Diagnostic>();
    for (const edit of edits) {
      await client.guard(client.host.edits.apply(edit)).catch((error) => {
        client.ended.throwIfAborted();
        refused.set(edit, failure(`An edit no longer applies: ${messageOf(error)}`));
      });
    }
    const info = await client.guard(client.host.info());
    signal.throwIfAborted();
    client.ended.addEventListener('abort', () => recover(client));
    const { client: old, revision, generation } = useSession.getState();
    useSession.setState({
      status: 'open',
      client,
      info,
      progress: undefined,
      error: undefined,
      edits: edits.filter((edit) => !refused.has(edit)),
      revision: revision + 1,
      generation: old ? generation : generation + 1,
    });
    old?.close();
    reportProblems('session', [...refused.values()]);
  } catch (error) {
    client.close();
    throw error;
  }
  void refreshProblems();
  setTimeout(StageWorker.warmUp, 1000);
}

function recover(crashed: StageClient): void {
  if (crashed.ended.reason.name === 'AbortError' || crashed !== useSession.getState().client) return;
  const isLooping = performance.now() - lastCrash < CRASH_LOOP_MS;
  lastCrash = performance.now();
  if (isLooping) {
    const advice = 'Reload the layers to try again: your edits are kept.';
    reportProblems('session', [failure(`${messageOf(crashed.ended.reason)} ${advice}`)]);
    return;
  }
  showStatus('The stage stopped unexpectedly, and was opened again with your edits.');
  void reloadStage();
}

function abortLoading(): void {
  loading.abort();
  loading = new AbortController();
}

function forgetStage(): void {
  useSession.getState().client?.close();
  useSession.setState(NO_STAGE);
  clearProblems();
}

/** Stops a load that is under way. A stage that was being reloaded stays as it is. */
export function cancelLoading(): void {
  abortLoading();
  useSession.setState(({ client }) => (client ? { progress: undefined } : NO_STAGE));
}

export function closeStage(): void {
  abortLoading();
  forgetStage();
}

/** Reads every file again, keeping the edits and the view. If that fails, the stage on screen stays. */
export function reloadStage(): Promise<void> {
  const { signal } = loading;
  return inTurn(async () => {
    if (signal.aborted) return;
    try {
      await load(signal);
    } catch (error) {
      if (signal.aborted) return;
      useSession.setState({ progress: undefined });
      if (useSession.getState().client) reportProblems('session', [failure(messageOf(error))]);
      else useSession.setState({ status: 'failed', error: messageOf(error) });
    }
  });
}

/** Opens a stage in place of the one that is open or loading. It never rejects: a failure goes to the store. */
export function openStage(source: StageSource, options: OpenOptions = {}): Promise<void> {
  abortLoading();
  // Queued before the store changes, so that the worker starts before React renders, not after.
  const opened = reloadStage();
  forgetStage();
  useSession.setState({ status: 'loading', source, options, name: nameOf(source), progress: NO_PROGRESS });
  return opened;
}

/** Opens a URL, which may be relative to the page, as may `options.sessionLayer`. */
export async function openUrl(url: string, options: OpenOptions = {}): Promise<void> {
  const invalid = [url, options.sessionLayer ?? ''].find((each) => !URL.canParse(each, location.href));
  if (invalid !== undefined) {
    closeStage();
    useSession.setState({ status: 'failed', name: url, error: `${invalid} is not a valid URL.` });
    return;
  }
  const { href, origin } = new URL(url, location.href);
  const sessionLayer = options.sessionLayer && new URL(options.sessionLayer, location.href).href;
  return openStage({ url: href, local: IS_LOCAL && origin === location.origin }, { ...options, sessionLayer });
}

/** Opens the same source afresh, without its edits. */
export async function reopenStage(): Promise<void> {
  const { source, options } = useSession.getState();
  if (source) await openStage(source, options);
}

/** Adds files that a dropped stage was missing, keyed by their paths as dropped, and reloads it. */
export async function addFiles(added: ReadonlyMap<string, Blob>): Promise<void> {
  const { source, problems } = useSession.getState();
  if (!source || !('files' in source)) return;
  useSession.setState({ source: { ...source, files: placeFiles(source, missingFilesOf(problems), added) } });
  await reloadStage();
}

/** Lets this scene from the user's disk fetch from an origin, and reloads it. */
export function allowOrigin(origin: string): Promise<void> {
  useSession.setState(({ options }) => ({
    options: { ...options, allowedOrigins: [...(options.allowedOrigins ?? []), origin] },
  }));
  return reloadStage();
}
