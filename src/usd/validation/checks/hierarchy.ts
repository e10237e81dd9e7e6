import { isLight } from '../../schema/lux/lights.ts';
import { findUpwards } from '../../schema/reading/hierarchy.ts';
import type { Prim } from '../../stage/index.ts';
import { error, type Fault } from './finding.ts';

/** The nearest of `prim` and its ancestors that passes `test`. */
export function findEnclosing(prim: Prim | undefined, test: (prim: Prim) => boolean): Prim | undefined {
  return findUpwards(prim, (each) => (test(each) ? each : undefined));
}

export const isLightOrFilter = (prim: Prim) => isLight(prim) || prim.isA('LightFilter');
export const isShadingNode = (prim: Prim) => prim.isA('Shader') || prim.isA('NodeGraph');
export const isConnectable = (prim: Prim) => isShadingNode(prim) || isLightOrFilter(prim);

const describe = (prim: Prim) => `${prim.typeName || 'prim'} <${prim.path}>`;

export function* checkGprimNesting(prim: Prim): Iterable<Fault> {
  const gprim = prim.isA('Boundable') && findEnclosing(prim.parent, (each) => each.isA('Gprim'));
  if (gprim)
    yield error(
      'InvalidNestedGprims',
      prim,
      `The ${describe(prim)} lies below the ${describe(gprim)}, but gprims may not nest.`,
    );
}

/** A connectable prim lies directly in a container, or else below no connectable prim at all. */
export function* checkConnectableNesting(prim: Prim): Iterable<Fault> {
  const enclosing = findEnclosing(prim.parent, isConnectable);
  if (!enclosing || !prim.parent) return;
  if (enclosing !== prim.parent) {
    const message = `The ${describe(prim)} belongs to the ${describe(enclosing)}, but its parent is no container such as a NodeGraph.`;
    yield error('InvalidConnectableHierarchy', prim, message);
  } else if (enclosing.isA('Shader')) {
    yield error('ConnectableInNonContainer', prim, `The ${describe(prim)} lies in a Shader, which is no container.`);
  }
}

export function* checkLightNesting(prim: Prim): Iterable<Fault> {
  if (!isLightOrFilter(prim)) return;
  const { parent } = prim;
  const misplaced = (code: string) => error(code, prim, `The ${describe(prim)} may not lie in a ${parent?.typeName}.`);
  if (parent && isLight(prim) && isConnectable(parent) && !isLight(parent)) yield misplaced('LightUnderConnectable');
  if (prim.isA('LightFilter') && parent?.isA('Material')) yield misplaced('LightFilterUnderLightFilter');
  yield* checkConnectableNesting(prim);
}

export function* checkMaterialContents(material: Prim): Iterable<Fault> {
  if (!material.isA('Material')) return;
  for (const prim of material.traverse()) {
    if (prim === material) continue;
    const message = `The ${describe(prim)} may not lie in the ${describe(material)}.`;
    if (prim.isA('Imageable')) yield error('InvalidImageableInMaterial', prim, message);
    if (prim.isA('Material') || isLightOrFilter(prim)) yield error('InvalidConnectableInMaterial', prim, message);
  }
}
