import type { SelectedPrim } from '../../imaging/index.ts';
import { Model, watch } from '../state/model.ts';
import type { SessionState } from '../state/session-state.ts';

const ROOT_PATH = '/';

export interface SelectionState {
  /** Prim paths, in the order they were selected. With nothing selected it holds the root, as in usdview. */
  paths: readonly string[];
  /** The selected instances of point instancers among `paths`. An instancer with no entry is selected whole. */
  instances: ReadonlyMap<string, readonly number[]>;
  /** The name of the selected property of the one selected prim. */
  property?: string;
}

export type SelectMode = 'replace' | 'add' | 'toggle';

/** Shift adds, and Ctrl or Cmd toggles. */
export function selectModeOf(event: { shiftKey: boolean; ctrlKey: boolean; metaKey: boolean }): SelectMode {
  if (event.ctrlKey || event.metaKey) return 'toggle';
  return event.shiftKey ? 'add' : 'replace';
}

function combine<T>(current: readonly T[], items: readonly T[], mode: SelectMode): T[] {
  const result = new Set(mode === 'replace' ? [] : current);
  for (const item of items) {
    if (!(mode === 'toggle' && result.delete(item))) result.add(item);
  }
  return [...result];
}

const orRoot = (paths: readonly string[]) => (paths.length > 0 ? paths : [ROOT_PATH]);

export class Selection extends Model<SelectionState> {
  /** What the user last chose. A prim that leaves the stage is selected again if it comes back. */
  private chosen: readonly string[] = [];

  constructor(private readonly session: Model<SessionState>) {
    super({ paths: [ROOT_PATH], instances: new Map() });
    watch(session, ['client', 'revision'], ({ client }) => {
      if (client) return this.followStage();
      this.select([]);
      this.selectProperty(undefined);
    });
  }

  /** The selected paths without the root. */
  get prims(): string[] {
    return this.state.paths.filter((path) => path !== ROOT_PATH);
  }

  get withInstances(): SelectedPrim[] {
    return this.prims.map((path) => ({ path, instanceIndices: this.state.instances.get(path) }));
  }

  /** Selects whole prims. An empty list clears the selection. */
  select(paths: readonly string[], mode: SelectMode = 'replace'): void {
    const instances = new Map(mode === 'replace' ? [] : this.state.instances);
    for (const path of paths) instances.delete(path);
    this.chosen = combine(this.prims, paths, mode);
    this.setState({ paths: orRoot(this.chosen), instances });
  }

  /** Selects one instance of a point instancer. */
  selectInstance(path: string, index: number, mode: SelectMode = 'replace'): void {
    const indices = combine(this.state.instances.get(path) ?? [], [index], mode);
    if (indices.length === 0) {
      this.select([path], 'toggle');
      return;
    }
    this.chosen = combine(this.prims, [path], mode === 'replace' ? 'replace' : 'add');
    this.setState({
      paths: this.chosen,
      instances: new Map(mode === 'replace' ? [] : this.state.instances).set(path, indices),
    });
  }

  selectProperty(property: string | undefined): void {
    this.setState({ property });
  }

  /** Selects prim and property paths, which may be any text. If one is unknown it rejects, and selects nothing. */
  async selectPaths(paths: readonly string[]): Promise<void> {
    const { client } = this.session.state;
    if (!client) throw new Error('No stage is open.');
    const objects = await client.guard(client.queries.resolvePaths(paths));
    const unknown = paths.filter((_, index) => !objects[index]);
    if (unknown.length > 0) throw new Error(`The stage has nothing at ${unknown.join(', ')}`);
    this.select(objects.flatMap((object) => object?.prim ?? []));
    this.selectProperty(objects.at(-1)?.property);
  }

  private async followStage(): Promise<void> {
    const { chosen } = this;
    const found = chosen.length > 0 && (await this.session.state.client?.queries.resolvePaths(chosen));
    if (!found || chosen !== this.chosen) return;
    const paths = orRoot(chosen.filter((_, index) => found[index]));
    if (paths.join() !== this.state.paths.join()) this.setState({ paths });
  }
}
