import { isWebUrl } from '../../usd/ar/index.ts';
import type { Diagnostic } from '../../usd/stage/index.ts';
import { Model, watch } from '../state/model.ts';
import type { SessionState } from '../state/session-state.ts';

interface ProblemsState {
  list: readonly Diagnostic[];
  /** Origins that a scene from the user's disk asked for, and that wait to be allowed. */
  blockedOrigins: readonly string[];
  /** The files of every kind that a scene of dropped files names, and that were not among them. */
  missingFiles: readonly string[];
}

export const failure = (message: string): Diagnostic => ({ code: 'session', severity: 'error', path: '/', message });

function problemsOfState({ error, rootError, info, overrides }: SessionState): Diagnostic[] {
  const conflicts = [...(overrides?.texts ?? [])].filter(([, { rival }]) => rival !== undefined);
  return [
    ...(error ? [{ ...failure(error), asset: info?.identifier, line: rootError?.line }] : []),
    ...conflicts.map(([asset]) => ({
      ...failure(`${asset} has changed where you edited it. Your text is shown until you choose.`),
      code: 'conflict',
      asset,
      line: 1,
    })),
  ];
}

/** All that is wrong with the open stage, from each part that has something to report. */
export class Problems extends Model<ProblemsState> {
  private readonly reported = new Map<unknown, readonly Diagnostic[]>();
  private searchedRevision = -1;

  constructor(private readonly session: Model<SessionState>) {
    super({ list: [], blockedOrigins: [], missingFiles: [] });
    watch(session, ['revision', 'status'], (now) => {
      if (!now.client) {
        this.reported.clear();
        this.setState(this.getInitialState());
      }
      this.report('state', problemsOfState(now));
      void this.refresh();
      void this.findMissingFiles();
    });
  }

  /** Replaces what one reporter has to say. Reporters that say the same thing, as two viewports do, say it once. */
  report(reporter: unknown, problems: readonly Diagnostic[]): void {
    if (!problems.length && !this.reported.get(reporter)?.length) return;
    if (problems.length) this.reported.set(reporter, problems);
    else this.reported.delete(reporter);
    const all = [...this.reported.values()].flat();
    this.setState({ list: [...new Map(all.map((each) => [`${each.path} ${each.message}`, each])).values()] });
    void this.findMissingFiles();
  }

  /** Asks the worker what has gone wrong so far. Textures and clips can fail long after a stage has opened. */
  async refresh(): Promise<void> {
    const { client } = this.session.state;
    if (!client) return;
    const asked = Promise.all([client.host.diagnostics(), client.host.blockedOrigins()]);
    const [problems, blockedOrigins] = await client.guard(asked).catch(() => []);
    if (!problems || client !== this.session.state.client) return;
    this.report('stage', problems);
    this.setState({ blockedOrigins });
  }

  /** It looks through every layer, so it waits until something has gone wrong, and runs once for each revision. */
  private async findMissingFiles(): Promise<void> {
    const { client, source, revision } = this.session.state;
    const mayLackFiles =
      this.state.missingFiles.length > 0 || this.state.list.some(({ severity }) => severity !== 'note');
    if (!client || !source || !('files' in source) || !mayLackFiles || revision === this.searchedRevision) return;
    this.searchedRevision = revision;
    const files = await client.guard(client.host.layers.files()).catch(() => undefined);
    if (files && client === this.session.state.client)
      this.setState({ missingFiles: files.missing.filter((asset) => !isWebUrl(asset)) });
  }
}
