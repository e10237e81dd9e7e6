import { Layer, LayerOffset, type Path, type Payload, Reference } from '../../sdf/index.ts';
import { type CompositionError, type CompositionErrorCode, describeSite } from '../errors/errors.ts';
import { expand } from '../expressions/expand.ts';
import type { ArcType, IndexNode } from '../graph/node.ts';
import { isUsableOffset, withRates } from '../layer-stacks/build-layer-stack.ts';
import { MissingLayers } from '../layer-stacks/layer-provider.ts';
import { type LayerStack, opinionsAt } from '../layer-stacks/layer-stack.ts';
import type { PrimOpinion } from '../layer-stacks/prim-opinion.ts';
import type { MapFunction } from '../mapping/map-function.ts';
import { Arc, isArcTargetPath, mapForArc } from './arc.ts';
import type { IndexJob } from './index-job.ts';
import type { Indexer } from './indexer.ts';

type ExternalArcType = 'reference' | 'payload';

const FIELD_OF = { reference: 'references', payload: 'payload' } as const;

/** A reference or payload whose asset path is an identifier, so that list edits in other layers can match it. */
class AnchoredArc extends Reference {
  constructor(
    readonly arcType: ExternalArcType,
    readonly author: PrimOpinion,
    readonly authoredPath: string,
    identifier: string,
    item: Payload,
  ) {
    super(identifier, item.primPath, item.layerOffset, item instanceof Reference ? item.customData : undefined);
  }

  error(code: CompositionErrorCode, fault: string): Omit<CompositionError, 'path'> {
    const { authoredPath, primPath, author } = this;
    const target = `${authoredPath && `@${authoredPath}@`}${primPath.isEmpty && authoredPath ? '' : `<${primPath}>`}`;
    const message = `The ${this.arcType} ${target} at ${describeSite(author.layer, author.spec.path)} ${fault}`;
    return { code, layer: author.layer.identifier, message };
  }
}

function composeArcs(job: IndexJob, node: IndexNode, arcType: ExternalArcType): readonly AnchoredArc[] {
  return node.specs.reduceRight<readonly AnchoredArc[]>((weaker, author) => {
    const edit = author.spec.getField(FIELD_OF[arcType])?.map((item: Payload) => {
      if (item.assetPath === '') return new AnchoredArc(arcType, author, '', '', item);
      const assetPath = expand(item.assetPath, node.layerStack.expressionVariables, author.spec, job.report);
      if (!assetPath) return undefined;
      return new AnchoredArc(
        arcType,
        author,
        assetPath,
        job.inputs.layerStacks.identify(assetPath, author.layer),
        item,
      );
    });
    return edit?.apply(weaker) ?? weaker;
  }, []);
}

function openTarget(job: IndexJob, item: AnchoredArc): LayerStack | undefined {
  const { layerStacks } = job.inputs;
  const { assetPath: asset, author } = item;
  if (asset === '') return author.layerStack;
  if (layerStacks.mutedLayers.has(asset)) {
    job.report({ ...item.error('muted-asset', 'is ignored, since its layer is muted.'), asset });
    return undefined;
  }
  const layer = layerStacks.find(asset);
  if (layer instanceof Layer) {
    const layerStack = layerStacks.open(layer, author.layerStack);
    if (!(layerStack instanceof MissingLayers)) return layerStack;
    job.missing.push(...layerStack.identifiers);
  } else if (layer) {
    job.report({ ...item.error('unresolved-asset', `cannot be opened. ${layer.message}`), asset, cause: layer });
  } else job.missing.push(asset);
  return undefined;
}

function arcOffset(job: IndexJob, item: AnchoredArc, target: LayerStack): LayerOffset {
  const { author, layerOffset } = item;
  const usable = isUsableOffset(layerOffset);
  if (!usable) job.report(item.error('invalid-offset', 'has an unusable time offset.'));
  const own = usable ? layerOffset : LayerOffset.identity;
  // Within one layer stack, each layer brings its own offset.
  if (item.assetPath === '') return own;
  return withRates(
    usable ? author.offset.compose(own) : own,
    author.layer.timeCodesPerSecond,
    target.timeCodesPerSecond,
  );
}

function addExternalArc(indexer: Indexer, node: IndexNode, item: AnchoredArc, siblingNumber: number): void {
  const { job } = indexer;
  if (!item.primPath.isEmpty && !isArcTargetPath(item.primPath)) {
    job.report(item.error('invalid-prim-path', 'must name a prim by an absolute path without variant selections.'));
    return;
  }
  const layerStack = openTarget(job, item);
  if (!layerStack) return;
  const offset = arcOffset(job, item, layerStack);
  const { rootLayer } = layerStack;
  const path = item.primPath.isEmpty ? rootLayer.defaultPrimPath : item.primPath;
  // The default prim and the rate of time codes are metadata of the layer.
  if (path !== item.primPath) job.otherSites.push({ layerStack, path: rootLayer.pseudoRoot.path });
  if (path.isEmpty) {
    job.report(item.error('unresolved-prim', `names no prim, and @${rootLayer.identifier}@ has no defaultPrim.`));
    return;
  }
  const map = mapForArc(path, node, item.assetPath === '', offset);
  const arc = new Arc(item.arcType, node, path, map, siblingNumber);
  arc.layerStack = layerStack;
  arc.includesAncestors = !path.isRootPrimPath;
  indexer.addArc(arc);
}

export function addReferences(indexer: Indexer, node: IndexNode): void {
  composeArcs(indexer.job, node, 'reference').forEach((item, number) => {
    addExternalArc(indexer, node, item, number);
  });
}

/** An internal reference maps all other prims to themselves, which says nothing of where its payloads are loaded. */
function mapPayloadPath(arcType: ArcType, map: MapFunction, path: Path): Path | undefined {
  const isInternal = (arcType === 'reference' || arcType === 'payload') && map.hasRootIdentity;
  return (isInternal ? map.withoutRootIdentity() : map).mapSourceToTarget(path);
}

/** The prim of the stage that stands for `path` in load rules. There is none for the ancestors of an arc's target. */
function findLoadPath({ frame }: Indexer, node: IndexNode, path: Path): Path | undefined {
  let mapped = node.mapToRoot.mapSourceToTarget(path);
  if (mapped === path && node.mapToRoot.hasRootIdentity) {
    for (let at = node; mapped && at.parent; at = at.parent)
      mapped = mapPayloadPath(at.arcType, at.mapToParent, mapped);
  }
  if (!frame || !mapped) return mapped;
  const outer = mapPayloadPath(frame.arc.arcType, frame.arc.mapToParent, mapped);
  return outer && findLoadPath(frame.indexer, frame.arc.parent, outer);
}

export function addPayloads(indexer: Indexer, node: IndexNode): void {
  const payloads = composeArcs(indexer.job, node, 'payload');
  if (payloads.length === 0) return;
  indexer.hasPayload = true;
  const loadPath = findLoadPath(indexer, node, node.path.stripVariantSelections());
  if (loadPath && !indexer.job.includePayload(loadPath)) return;
  payloads.forEach((item, number) => {
    addExternalArc(indexer, node, item, number);
  });
}

/** Reports a reference or payload that leads to no spec at all. */
export function checkTargetExists(job: IndexJob, node: IndexNode): void {
  const { parent, arcType } = node;
  const isNew = node.depthBelowIntroduction === 0;
  const hasSpecs = (at: IndexNode): boolean =>
    (isNew ? at.specs : opinionsAt(at.layerStack, at.pathAtIntroduction)).length > 0 || at.children.some(hasSpecs);
  if (!parent || hasSpecs(node)) return;
  const field = arcType === 'payload' ? 'payload' : 'references';
  const author = opinionsAt(parent.layerStack, node.introducingPath).find(({ spec }) => spec.hasField(field));
  const layer = author?.layer ?? parent.layerStack.rootLayer;
  const target = describeSite(node.layerStack.rootLayer, node.pathAtIntroduction);
  job.report({
    code: 'unresolved-prim',
    layer: layer.identifier,
    message: `The ${arcType} at ${describeSite(layer, node.introducingPath)} names ${target}, but there is no such prim.`,
  });
}
