import type { Path } from '../../sdf/index.ts';
import { type CompositionError, CompositionLimitError, type ReportError } from '../errors/errors.ts';
import { COMPOSITION_LIMITS } from '../errors/limits.ts';
import { isClassArc, type Site } from '../graph/node.ts';
import type { LayerStack } from '../layer-stacks/layer-stack.ts';
import type { LayerStackCache } from '../layer-stacks/layer-stack-cache.ts';
import type { Arc } from './arc.ts';

/** What stays the same for all the prims of a stage. */
export interface IndexInputs {
  readonly layerStacks: LayerStackCache;
  readonly variantFallbacks: ReadonlyMap<string, readonly string[]>;
  includePayload(path: Path): boolean;
}

/** A finished index of an ancestor of the prim. */
export interface AncestorIndex {
  readonly path: Path;
  readonly parent: AncestorIndex | undefined;
  readonly isInstanceable: boolean;
}

/** The composing of one prim: what it was given, and all that it met on the way. */
export class IndexJob {
  readonly errors: CompositionError[] = [];
  /** The identifiers of layers that have yet to be fetched. */
  readonly missing: string[] = [];
  /** Sites that the result depends on, though no node stands for them. */
  readonly otherSites: Site[] = [];
  /** Every arc that was asked for, whether or not it gave a node. */
  readonly arcs: Arc[] = [];
  readonly payloadAnswers: (readonly [path: Path, included: boolean])[] = [];
  readonly report: ReportError = (error) => this.errors.push({ ...error, path: this.path });

  constructor(
    readonly inputs: IndexInputs,
    readonly layerStack: LayerStack,
    readonly parent: AncestorIndex,
    readonly path: Path,
    private nodeCount: number,
  ) {}

  includePayload(path: Path): boolean {
    const included = this.inputs.includePayload(path);
    this.payloadAnswers.push([path, included]);
    return included;
  }

  /** The paths that may collide with the prim's own in `layerStacks`: arcs into those, and classes, which are implied. */
  sensitivePaths(layerStacks: readonly LayerStack[]): Path[] {
    const sensitive = this.arcs.filter((arc) => isClassArc(arc.arcType) || layerStacks.includes(arc.layerStack));
    return [...new Set(sensitive.map((arc) => arc.path))];
  }

  /** Counts a new node, and gives its serial number. */
  nextSerial(): number {
    const { arcsPerPrim } = COMPOSITION_LIMITS;
    if (this.nodeCount > arcsPerPrim) this.refuse(`has more than ${arcsPerPrim} composition arcs`);
    return this.nodeCount++;
  }

  /** The index of the prim's ancestor at `site`, if that is what it names. */
  ancestorAt(site: Site): AncestorIndex | undefined {
    if (site.layerStack !== this.layerStack) return undefined;
    let ancestor: AncestorIndex | undefined = this.parent;
    while (ancestor && ancestor.path !== site.path) ancestor = ancestor.parent;
    return ancestor;
  }

  refuse(fault: string): never {
    throw new CompositionLimitError(this.layerStack.rootLayer.identifier, `<${this.path}> ${fault}.`);
  }
}
