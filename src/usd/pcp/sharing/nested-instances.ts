import type { Path } from '../../sdf/index.ts';
import { arcSignature, layerPosition } from '../graph/arc-signature.ts';
import type { Graph } from '../graph/graph.ts';
import type { IndexNode } from '../graph/node.ts';
import { PrimIndex } from '../graph/prim-index.ts';
import type { IndexJob } from '../indexing/index-job.ts';
import { innerMap } from '../layer-stacks/inner-map.ts';
import { MissingLayers } from '../layer-stacks/layer-provider.ts';
import { childOpinions, type PrimOpinion, withSpec } from '../layer-stacks/prim-opinion.ts';
import { addPrecedent, Precedent } from './precedent.ts';

/** Composes the index of a prim in full. */
type Expand = (index: PrimIndex) => PrimIndex | MissingLayers;

/** An instance that uses the graph of another. Only the source of a prototype ever needs one of its own. */
export class BorrowedInstance extends PrimIndex {
  constructor(
    { parent, path, localSpecs }: InstanceCandidate,
    graph: Graph,
    opinions: readonly PrimOpinion[],
    private readonly expand: Expand,
  ) {
    super(parent, path, graph, localSpecs, path, undefined, opinions);
  }

  protected override get indexNodes(): readonly IndexNode[] {
    const expanded = this.expand(this);
    this.ownNodes ??= expanded instanceof MissingLayers ? this.graph.nodes : expanded.copyNodes();
    return this.ownNodes;
  }
}

/** A prim whose arcs may be authored in any of the sites that its ancestors bring. */
export class InstanceCandidate {
  private constructor(
    readonly parent: PrimIndex,
    readonly path: Path,
    readonly localSpecs: readonly PrimOpinion[],
    /** Its specs in all those sites. */
    readonly ownSpecs: readonly PrimOpinion[],
    /** The sites of its parent. */
    private readonly parentNodes: readonly IndexNode[],
    readonly key: string,
  ) {}

  /** `parentGraph` is the parent's own, as opposed to that of the ancestor that it descends from. */
  static create(
    parent: PrimIndex,
    parentGraph: Graph,
    path: Path,
    localSpecs: readonly PrimOpinion[],
  ): InstanceCandidate | undefined {
    if (!parent.graph.passesDown || parentGraph.isLocalOnly || parentGraph.nodes.some((node) => node.hasClips))
      return undefined;
    const ownSpecs = childOpinions(parent.opinions, path.name);
    const signature = arcSignature(ownSpecs);
    if (signature === undefined) return undefined;
    let key = `${path.depth}`;
    for (const opinion of ownSpecs) key += ` ${opinion.nodeIndex}.${layerPosition(opinion)}`;
    return new InstanceCandidate(parent, path, localSpecs, ownSpecs, parentGraph.nodes, key + signature);
  }

  /** The nearest ancestor that adds arcs. */
  get scope(): PrimIndex {
    let index = this.parent;
    while (index.descent && index.parent) index = index.parent;
    return index;
  }

  fits(precedent: Precedent<Model>): boolean {
    const { name } = this.path;
    for (let i = 1; i < this.parentNodes.length; i++) {
      if (!precedent.isIndependentOf(this.parentNodes[i].path.stripVariantSelections().appendChild(name))) return false;
    }
    return precedent.appliesTo(this.path);
  }

  sensitivePaths(job: IndexJob): Path[] {
    return job.sensitivePaths(this.parentNodes.map((node) => node.layerStack));
  }
}

/** The first instance of its kind, and which of its opinions are its own. */
interface Model {
  readonly index: PrimIndex;
  readonly ownSpecs: readonly PrimOpinion[];
}

/** Shares graphs among the instances inside one referenced layer, as when a shot references a set. */
export class NestedInstances {
  private readonly precedents = new Map<PrimIndex, Map<string, Precedent<Model>[]>>();

  constructor(private readonly expand: Expand) {}

  find(candidate: InstanceCandidate): PrimIndex | MissingLayers | undefined {
    const model = this.precedents
      .get(candidate.scope)
      ?.get(candidate.key)
      ?.find((each) => candidate.fits(each))?.result;
    if (!model || model instanceof MissingLayers) return model;
    let next = 0;
    const opinions = model.index.opinions.map((opinion) =>
      opinion.spec === model.ownSpecs[next]?.spec ? withSpec(opinion, candidate.ownSpecs[next++].spec) : opinion,
    );
    return new BorrowedInstance(candidate, model.index.graph, opinions, this.expand);
  }

  offer(candidate: InstanceCandidate, job: IndexJob, index: PrimIndex | MissingLayers): void {
    const isMissing = index instanceof MissingLayers;
    if (job.errors.length > 0) return;
    if (!isMissing && (!index.isInstanceable || index.graph.nodes.some((node) => node.layerStack.relocates))) return;
    const model = isMissing ? index : { index, ownSpecs: candidate.ownSpecs };
    const precedent = new Precedent<Model>(model, candidate.path, candidate.sensitivePaths(job), job);
    if (candidate.fits(precedent)) addPrecedent(innerMap(this.precedents, candidate.scope), candidate.key, precedent);
  }

  clear(): void {
    this.precedents.clear();
  }
}
