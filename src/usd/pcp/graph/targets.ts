import type { Path, PropertySpec } from '../../sdf/index.ts';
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

function outOfReach(index: PrimIndex, opinion: PrimOpinion, property: PropertySpec, target: Path): CompositionError {
  const { arcType, introducingPath } = index.nodes[opinion.nodeIndex];
  const noun = property.kind === 'attribute' ? 'connection' : 'target';
  return {
    code: 'invalid-target-path',
    path: index.path.appendProperty(property.name),
    layer: opinion.layer.identifier,
    message:
      `The ${noun} <${target}> of ${describeSite(opinion.layer, property.path)} is ignored, ` +
      `since it lies outside what the ${arcType} arc of <${introducingPath}> brings in.`,
  };
}

function wrongKind(index: PrimIndex, property: PropertySpec, kind: string): CompositionError {
  return {
    code: 'inconsistent-property-type',
    path: index.path.appendProperty(property.name),
    layer: property.layer.identifier,
    message: `The ${property.kind} ${describeSite(property.layer, property.path)} is ignored, since the property is a ${kind}.`,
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
    const property = opinion.spec.property(name);
    if (property && property.kind !== kind) mismatches.push(wrongKind(index, property, kind));
    const edit = property?.kind === kind ? property.getField(field) : undefined;
    if (!property || !edit || edit.isEmpty) continue;
    hasOpinions = true;
    if (edit.explicit) errors.length = 0;
    const onStage = edit.map((target, part) => {
      const mapped = index.mapPathToStage(opinion, target.makeAbsolute(opinion.spec.path.stripVariantSelections()));
      if (!mapped && part !== 'deleted') errors.push(outOfReach(index, opinion, property, target));
      return mapped;
    });
    paths = onStage.apply(paths);
  }
  return { paths, hasOpinions, errors: errors.concat(mismatches) };
}
