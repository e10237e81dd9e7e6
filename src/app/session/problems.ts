import type { Diagnostic } from '../../usd/stage/index.ts';
import { useSession } from './store.ts';

type Reporter = 'session' | 'stage' | 'imaging' | 'render' | 'sound';

const reported = new Map<Reporter, readonly Diagnostic[]>();

/** Replaces what one part of the viewer has to report. */
export function reportProblems(reporter: Reporter, problems: readonly Diagnostic[]): void {
  if (!problems.length && !reported.get(reporter)?.length) return;
  reported.set(reporter, problems);
  useSession.setState({ problems: [...reported.values()].flat() });
}

export function clearProblems(): void {
  reported.clear();
  useSession.setState({ problems: [] });
}

/** Asks the worker what has gone wrong so far. Textures and clips can fail long after a stage has opened. */
export async function refreshProblems(): Promise<void> {
  const { client } = useSession.getState();
  if (!client) return;
  const [problems, blockedOrigins] = await Promise.all([client.host.diagnostics(), client.host.blockedOrigins()]);
  if (client !== useSession.getState().client) return;
  reportProblems('stage', problems);
  useSession.setState({ blockedOrigins });
}

/** The identifiers of the files that the stage names and that were not found. */
export function missingFilesOf(problems: readonly Diagnostic[]): string[] {
  return [...new Set(problems.flatMap(({ code, asset }) => (code === 'unresolved-asset' && asset ? [asset] : [])))];
}
