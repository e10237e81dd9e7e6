import type { Path } from '../../sdf/index.ts';
import { type CompositionError, describeSite } from '../errors/errors.ts';
import type { PrimOpinion } from '../layer-stacks/prim-opinion.ts';
import type { PrimIndex } from './prim-index.ts';

export interface ComposedTargets {
  /** On the stage. Below an instance they are still the instance's paths, not the prototype's. */
  readonly paths: readonly Path[];
  /** Whether any layer has a say, even if only that the list is empty. */
  readonly hasOpinions: boolean;
  readonly errors: readonly CompositionError[];
}

const describeProperty = ({ layer, spec }: PrimOpinion, name: string) =>
  describeSite(layer, spec.path.appendProperty(name));

function outOfReach(index: PrimIndex, opinion: PrimOpinion, name: string, target: Path): CompositionError {
  const { arcType, introducingPath } = index.nodes[opinion.nodeIndex];
  const noun = opinion.spec.propertyKind(name) === 'attribute' ? 'connection' : 'target';
  return {
    code: 'invalid-target-path',
    path: index.path.appendProperty(name),
    layer: opinion.layer.identifier,
    message:
      `The ${noun} <${target}> of ${describeProperty(opinion, name)} is ignored, ` +
      `since it lies outside what the ${arcType} arc of <${introducingPath}> brings in.`,
  };
}

function wrongKind(index: PrimIndex, opinion: PrimOpinion, name: string, kind: string): CompositionError {
  return {
    code: 'inconsistent-property-type',
    path: index.path.appendProperty(name),
    layer: opinion.layer.identifier,
    message: `The ${opinion.spec.propertyKind(name)} ${describeProperty(opinion, name)} is ignored, since the property is a ${kind}.`,
  };
}

/** Composes the targets of a relationship or the connections of an attribute, each translated across its arcs. */
export function composeTargets(
  index: PrimIndex,
  name: string,
  field: 'targetPaths' | 'connectionPaths',
): ComposedTargets {
  const kind = field === 'targetPaths' ? 'relationship' : 'attribute';
  const errors: CompositionError[] = [];
  const mismatches: CompositionError[] = [];
  let paths: readonly Path[] = [];
  let hasOpinions = false;
  for (let i = index.opinions.length - 1; i >= 0; i--) {
    const opinion = index.opinions[i];
    const authoredKind = opinion.spec.propertyKind(name);
    if (authoredKind && authoredKind !== kind) mismatches.push(wrongKind(index, opinion, name, kind));
    const edit = authoredKind === kind ? opinion.spec.peekProperty(name)?.getField(field) : undefined;
    if (!edit || edit.isEmpty) continue;
    hasOpinions = true;
    if (edit.explicit) errors.length = 0;
    const onStage = edit.map((target, part) => {
      const absolute = target.isAbsolute ? target : target.makeAbsolute(opinion.spec.path.stripVariantSelections());
      const mapped = index.mapPathToStage(opinion, absolute);
      if (!mapped && part !== 'deleted') errors.push(outOfReach(index, opinion, name, target));
      return mapped;
    });
    paths = onStage.apply(paths);
  }
  return { paths, hasOpinions, errors: errors.concat(mismatches) };
}
