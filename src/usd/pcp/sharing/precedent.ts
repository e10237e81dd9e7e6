import type { Path } from '../../sdf/index.ts';
import { areRelated } from '../graph/node.ts';
import type { IndexInputs, IndexJob } from '../indexing/index-job.ts';
import { MissingLayers } from '../layer-stacks/layer-provider.ts';

/** What composing one prim gave, and the conditions under which another prim with the same arcs gets the same. */
export class Precedent<Result> {
  private readonly payloadAnswers: IndexJob['payloadAnswers'];
  private readonly inputs: IndexInputs;

  constructor(
    readonly result: Result | MissingLayers,
    /** The path on the stage that another prim's will stand in for. */
    private readonly anchor: Path,
    /** The paths that arcs led to, and that would compose differently for a prim above or below one of them. */
    private readonly sensitivePaths: readonly Path[],
    job: IndexJob,
  ) {
    this.payloadAnswers = job.payloadAnswers;
    this.inputs = job.inputs;
  }

  /** False once any of the layers that it lacked has arrived. */
  get isCurrent(): boolean {
    return !(this.result instanceof MissingLayers) || this.inputs.layerStacks.lacksAll(this.result);
  }

  isIndependentOf(path: Path): boolean {
    return !this.sensitivePaths.some((sensitive) => areRelated(sensitive, path));
  }

  appliesTo(anchor: Path): boolean {
    const loadsAlike = this.payloadAnswers.every(
      ([path, included]) => this.inputs.includePayload(path.replacePrefix(this.anchor, anchor)) === included,
    );
    return loadsAlike && this.isIndependentOf(anchor) && this.isCurrent;
  }
}

export function addPrecedent<Result>(
  byKey: Map<string, Precedent<Result>[]>,
  key: string,
  precedent: Precedent<Result>,
): void {
  byKey.set(key, [precedent, ...(byKey.get(key)?.filter(({ isCurrent }) => isCurrent) ?? [])]);
}
