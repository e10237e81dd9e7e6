import type { PrimOpinion } from '../../pcp/index.ts';
import {
  ANIMATION_BLOCK,
  type AttributeRecord,
  findValueType,
  TypedValue,
  VALUE_BLOCK,
  type Value,
} from '../../sdf/index.ts';
import type { ClipSite } from '../clips/clip-set.ts';
import type { PrimNode } from '../population/prim-node.ts';
import { checkType } from './check-type.ts';
import { ClipSamplesResolution } from './clip-samples-resolution.ts';
import { ClipSplineResolution } from './clip-spline-resolution.ts';
import { isSparse, mayBeSparse, SparseResolution } from './sparse-resolution.ts';
import { dependsOnOrigin, originOf, toStageValue } from './stage-values.ts';
import { ConstantResolution, type Resolution, SamplesResolution, SplineResolution } from './value-source.ts';

const NO_VALUE = new ConstantResolution('none', VALUE_BLOCK, undefined);

/**
 * Finds what gives the attribute `name` its values, looking from opinion number `start` and clip site `firstSite` on.
 * Within a layer, samples beat a spline, which beats the default, which beats clips anchored there.
 * @param isAnimated False for the default time, at which only defaults count.
 */
export function resolveValue(node: PrimNode, name: string, isAnimated: boolean, start = 0, firstSite = 0): Resolution {
  const { opinions, clipSets } = node.composed;
  let seesAnimation = isAnimated;
  for (let at = start; at <= opinions.length; at++) {
    const clips = seesAnimation && clipSets.length > 0 ? resolveClips(node, name, at, firstSite) : undefined;
    if (clips) return clips;
    const spec = at < opinions.length ? opinions[at].spec.peekAttribute(name) : undefined;
    if (!spec) continue;
    const animation = seesAnimation ? resolveAnimation(node, name, spec, at) : undefined;
    if (animation) return animation;
    const value = spec.default;
    if (value === ANIMATION_BLOCK) seesAnimation = false;
    else if (value === VALUE_BLOCK) return resolveFallback(node, name, opinions[at], isAnimated);
    else if (value !== undefined) return resolveDefault(node, name, spec, value, at, seesAnimation);
  }
  return resolveFallback(node, name, undefined, true);
}

export type ClipResolution = ClipSamplesResolution | ClipSplineResolution;

export function isFromClips(resolution: Resolution): resolution is ClipResolution {
  return resolution instanceof ClipSamplesResolution || resolution instanceof ClipSplineResolution;
}

/** What one clip set says of the attribute, if anything. Its manifest tells whether that is samples or splines. */
export function resolveClipSite(node: PrimNode, name: string, site: ClipSite): ClipResolution | undefined {
  const declaration = site.clipSet.findDeclaration(site.path, name);
  if (!declaration) return undefined;
  checkType(node, name, declaration.typeName, declaration.layer);
  if (declaration.spline && !declaration.timeSamples) return new ClipSplineResolution(site, declaration);
  const resolveWeaker = () => resolveValue(node, name, true, site.beforeOpinion, node.clipSites.indexOf(site) + 1);
  return new ClipSamplesResolution(node, site, declaration, resolveWeaker);
}

function resolveClips(node: PrimNode, name: string, beforeOpinion: number, firstSite: number): Resolution | undefined {
  for (const site of node.clipSites.slice(firstSite)) {
    const resolution = site.beforeOpinion === beforeOpinion && resolveClipSite(node, name, site);
    if (resolution) return resolution;
  }
  return undefined;
}

function resolveAnimation(node: PrimNode, name: string, spec: AttributeRecord, at: number): Resolution | undefined {
  const opinion = node.composed.opinions[at];
  const samples = spec.timeSamples;
  if (samples?.length || spec.spline) checkType(node, name, spec.typeName, opinion.layer);
  if (!samples?.length) return spec.spline && new SplineResolution(spec.spline, opinion);
  const resolution = new SamplesResolution(samples, spec.typeName, node, opinion);
  return mayBeSparse(spec) ? overWeaker(resolution, node, name, spec, at, true) : resolution;
}

function resolveDefault(
  node: PrimNode,
  name: string,
  spec: AttributeRecord,
  authored: Value,
  at: number,
  isAnimated: boolean,
): Resolution {
  const opinion = node.composed.opinions[at];
  const { typeName } = spec;
  checkType(node, name, authored instanceof TypedValue ? authored.type : typeName, opinion.layer);
  // The value of an unknown type is only its text.
  if (!findValueType(typeName)) return new ConstantResolution('default', VALUE_BLOCK, opinion);
  const value = dependsOnOrigin(typeName) ? toStageValue(authored, typeName, originOf(node, opinion)) : authored;
  const resolution = new ConstantResolution('default', value, opinion);
  return isSparse(value) ? overWeaker(resolution, node, name, spec, at, isAnimated) : resolution;
}

function overWeaker(
  stronger: Resolution,
  node: PrimNode,
  name: string,
  spec: AttributeRecord,
  at: number,
  isAnimated: boolean,
): Resolution {
  const type = findValueType(spec.typeName);
  return type ? new SparseResolution(stronger, resolveValue(node, name, isAnimated, at + 1), type) : stronger;
}

/** As in OpenUSD, a block lets the fallback show at numeric times, but not at the default time. */
function resolveFallback(
  node: PrimNode,
  name: string,
  block: PrimOpinion | undefined,
  showsFallback: boolean,
): Resolution {
  const fallback = node.composed.definition.properties.get(name)?.fallback;
  if (fallback !== undefined && showsFallback) return new ConstantResolution('fallback', fallback, block);
  return block ? new ConstantResolution('none', VALUE_BLOCK, block) : NO_VALUE;
}
