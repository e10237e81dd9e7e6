import { Path } from '../../sdf/index.ts';
import { COMPOSITION_LIMITS } from '../errors/limits.ts';
import { hideOpinionsBelowInstance, isInstanceable } from '../graph/instancing.ts';
import { IndexNode, isSameSite, type Site } from '../graph/node.ts';
import { opinionsAt } from '../layer-stacks/layer-stack.ts';
import { anyHasField } from '../layer-stacks/prim-opinion.ts';
import type { Arc } from './arc.ts';
import { addClassArcs, addImpliedClasses, propagateSpecializes, queueImpliedClasses } from './classes.ts';
import { reportCycle } from './cycles.ts';
import type { IndexJob } from './index-job.ts';
import { addPayloads, addReferences, checkTargetExists } from './references.ts';
import { addImpliedRelocation, addRelocation, hideIfRelocatedAway } from './relocations.ts';
import { insertByStrength } from './strength.ts';
import { Step, type Task, TaskQueue } from './task-queue.ts';
import { chooseFallback, chooseSelection, queueAncestralVariantSets, queueVariantSets } from './variants.ts';

const ARC_FIELDS = [
  ['references', Step.references],
  ['payload', Step.payloads],
  ['inheritPaths', Step.inherits],
  ['specializes', Step.specializes],
] as const;

/** The graph, and the arc in it, that an inner graph is being built for. */
export interface Frame {
  readonly indexer: Indexer;
  readonly arc: Arc;
}

/**
 * Grows one graph until it has all its arcs. An arc to a prim that is not a root prim needs the arcs of that prim's
 * ancestors too: an inner indexer composes them from the top down, and its graph is then grafted on. Variants and
 * specializes are left to the outermost indexer, which alone sees all the opinions.
 */
export class Indexer {
  readonly tasks = new TaskQueue();
  readonly root: IndexNode;
  hasPayload = false;

  constructor(
    readonly job: IndexJob,
    /** In the order of their creation, starting with the root. */
    readonly nodes: IndexNode[],
    readonly frame?: Frame,
  ) {
    this.root = nodes[0];
  }

  /** Turns the graph of a prim into that of its child. */
  descend(name: string, parentIsInstance: boolean, rootContributes = true): void {
    const { nodes, root } = this;
    if (parentIsInstance) hideOpinionsBelowInstance(root);
    for (let i = 0; i < nodes.length; i++) nodes[i].descend(name);
    this.hasPayload = false;
    if (!rootContributes) root.makeInert();
    if (!hideIfRelocatedAway(this)) this.evaluateSites();
  }

  /** Adds a node, and queues the work that follows from it. Gives nothing for a cycle or a duplicate. */
  addArc(arc: Arc): IndexNode | undefined {
    const node = this.addNode(arc);
    if (!node) return undefined;
    queueImpliedClasses(this, node);
    if (arc.includesAncestors) this.queueGrafted(node);
    else {
      this.queueSite(node);
      this.queueConsequences(node);
    }
    return node;
  }

  /** Like `addArc`, but nothing follows from the node. */
  addNode(arc: Arc): IndexNode | undefined {
    this.job.arcs.push(arc);
    if (reportCycle(this, arc)) return undefined;
    arc.skipsDuplicates ||= this.frame?.arc.skipsDuplicates === true;
    if (arc.skipsDuplicates && this.hasSite(arc)) return undefined;
    this.checkNesting(arc.parent);

    const added = arc.includesAncestors ? this.composeWithAncestors(arc) : [this.createNode(arc)];
    const [node] = added;
    if (!arc.includesAncestors && !arc.contributesSpecs) {
      node.isInert = true;
      node.restrictedDepth = 1;
    }
    node.arcType = arc.arcType;
    node.parent = arc.parent;
    node.origin = arc.origin;
    node.mapToParent = arc.mapToParent;
    node.namespaceDepth = arc.namespaceDepth;
    node.siblingNumber = arc.siblingNumber;
    const mapToRoot = arc.parent.mapToRoot.compose(arc.mapToParent);
    const { placeholder } = node;
    const isCopy = placeholder !== undefined && arc.contributesSpecs;
    node.isDueToAncestor = isCopy && placeholder.isDueToAncestor;
    node.isDirect = !isCopy || placeholder.isDirect;
    for (const each of added) {
      each.isDirect ||= node.isDirect && !this.frame;
      each.mapToRoot = mapToRoot.compose(each.mapToRoot);
      this.nodes.push(each);
    }
    insertByStrength(arc.parent, node);
    return node;
  }

  /** Where a site of this graph will lie once the graph has descended to the prim that `frame` asks for. */
  projectToFrame(site: Site, frame: Frame): Site {
    return { layerStack: site.layerStack, path: frame.arc.path.replacePrefix(this.root.path, site.path) };
  }

  private createNode({ layerStack, path }: Site): IndexNode {
    const node = new IndexNode(layerStack, path, opinionsAt(layerStack, path), this.job.nextSerial());
    node.hasClips = anyHasField(node.specs, 'clips');
    return node;
  }

  private composeWithAncestors(arc: Arc): IndexNode[] {
    const { layerStack, path } = arc;
    // What lies above a variant selection is in the outer graph already.
    let top = path;
    while (top.kind === 'prim') top = top.parent;
    const inner = new Indexer(this.job, [this.createNode({ layerStack, path: top })], { indexer: this, arc });
    if (top !== Path.root) inner.evaluateSites();
    for (const next of path.prefixes().slice(top.depth)) {
      const parentIsInstance = this.job.ancestorAt(inner.root)?.isInstanceable ?? isInstanceable(inner.root);
      inner.descend(next.name, parentIsInstance, next !== path || arc.contributesSpecs);
    }
    this.hasPayload ||= inner.hasPayload;
    return inner.nodes;
  }

  private hasSite(site: Site): boolean {
    const { frame } = this;
    if (this.nodes.some((node) => isSameSite(node, site) && node.contributesSpecs)) return true;
    return frame?.indexer.hasSite(this.projectToFrame(site, frame)) === true;
  }

  private checkNesting(parent: IndexNode): void {
    const { nesting } = COMPOSITION_LIMITS;
    if (this.nestingOf(parent) >= nesting) this.job.refuse(`has arcs that are nested more than ${nesting} deep`);
  }

  private nestingOf(node: IndexNode): number {
    const above = node.placeholder ?? node.parent;
    if (above) return this.nestingOf(above) + (above === node.parent ? 1 : 0);
    return this.frame ? this.frame.indexer.nestingOf(this.frame.arc.parent) + 1 : 0;
  }

  private evaluateSites(): void {
    for (let i = 0; i < this.nodes.length; i++) this.queueSite(this.nodes[i]);
    for (let task = this.tasks.take(); task; task = this.tasks.take()) {
      // A layer that is missing may select a variant, so going on could ask for layers that are not needed.
      if (task.step >= Step.ancestralVariantSets && this.job.missing.length > 0) return;
      this.perform(task);
    }
  }

  /** Queues the arcs that are authored at the node's site. */
  private queueSite(node: IndexNode): void {
    if (!node.contributesSpecs) return;
    if (node.layerStack.relocates) this.tasks.add(Step.relocations, node);
    if (!node.specs.some(({ spec }) => spec.hasOptionalFields)) return;
    for (const [field, step] of ARC_FIELDS) if (anyHasField(node.specs, field)) this.tasks.add(step, node);
    if (!this.frame && anyHasField(node.specs, 'variantSetNames')) this.tasks.add(Step.variantSets, node);
  }

  /** Queues what an inner indexer leaves undone. */
  private queueGrafted(top: IndexNode): void {
    const grafted = top.subtree();
    for (const node of grafted) this.queueConsequences(node);
    if (this.frame) return;
    if (grafted.some((node) => node.arcType === 'specialize')) this.tasks.addOnce(Step.propagateSpecializes, top);
    for (const node of grafted) {
      this.tasks.add(Step.ancestralVariantSets, node);
      if (anyHasField(node.specs, 'variantSetNames')) this.tasks.add(Step.variantSets, node);
    }
  }

  private queueConsequences(node: IndexNode): void {
    const { arcType } = node;
    if (arcType === 'relocate') this.tasks.add(Step.impliedRelocations, node);
    else if (!this.frame && (arcType === 'reference' || arcType === 'payload')) this.tasks.add(Step.checkTarget, node);
  }

  private perform({ step, node, variantSet }: Task): void {
    if (variantSet) {
      if (step === Step.selection || step === Step.ancestralSelection) chooseSelection(this, node, variantSet);
      else if (step === Step.fallback || step === Step.ancestralFallback) chooseFallback(this, node, variantSet);
    } else if (step === Step.impliedRelocations) addImpliedRelocation(this, node);
    else if (step === Step.propagateSpecializes) propagateSpecializes(this, node);
    else if (step === Step.impliedClasses) addImpliedClasses(this, node);
    else if (step === Step.ancestralVariantSets) queueAncestralVariantSets(this, node);
    else if (step === Step.checkTarget) checkTargetExists(this.job, node);
    else if (node.contributesSpecs) this.addAuthoredArcs(step, node);
  }

  private addAuthoredArcs(step: Step, node: IndexNode): void {
    if (step === Step.relocations) addRelocation(this, node);
    else if (step === Step.references) addReferences(this, node);
    else if (step === Step.payloads) addPayloads(this, node);
    else if (step === Step.inherits) addClassArcs(this, node, 'inherit');
    else if (step === Step.specializes) addClassArcs(this, node, 'specialize');
    else queueVariantSets(this, node, node.path);
  }
}
