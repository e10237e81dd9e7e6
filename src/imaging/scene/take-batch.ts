import { extendBox, isEmptyBox } from '../../usd/gf/index.ts';
import type { ImagingDiagnostic, SceneBatch, SceneStatistics } from '../batch/scene-batch.ts';
import { emptyBounds } from '../geometry/geometry.ts';
import type { SceneGraph } from './scene-graph.ts';
import { MAX_INSTANCES } from './scope.ts';

/** Collects all that has changed since the last batch. */
export function takeBatch(graph: SceneGraph, complete: boolean): SceneBatch {
  const groupChanges = graph.groups.takeChanges();
  const bounds = emptyBounds();
  const usedMaterials = new Set<number>();
  for (const group of graph.groups.all.values()) {
    if (group.bounds.every(Number.isFinite)) extendBox(bounds, group.bounds);
    if (group.material !== undefined) usedMaterials.add(group.material);
  }
  const materialChanges = graph.materials.takeChanges(usedMaterials);
  if (complete && groupChanges.removedGroups.length > 0) graph.materials.sweep();
  graph.diagnostics.set(graph.instancers, reportExcessInstances(graph));
  return {
    time: graph.time,
    ...materialChanges,
    ...groupChanges,
    ...graph.lightsAndCameras.takeChanges(),
    diagnostics: graph.diagnostics.takeChanges(),
    bounds: isEmptyBox(bounds) ? null : bounds,
    statistics: count(graph),
    complete,
  };
}

/** A batch that changes nothing, for the caller to get a turn while work goes on. */
export function makeEmptyBatch(time: number, last: Pick<SceneBatch, 'bounds' | 'statistics'>): SceneBatch {
  const nothing = { materials: [], removedGroups: [], addedGroups: [], updatedGroups: [], removedMaterials: [] };
  return { time, ...nothing, bounds: last.bounds, statistics: last.statistics, complete: false };
}

function count(graph: SceneGraph): SceneStatistics {
  const statistics = { meshes: 0, triangles: 0, trianglesByLevel: [0, 0, 0, 0], groups: graph.groups.all.size };
  for (const scope of graph.scopes) statistics.meshes += scope.shownMeshes * scope.layout.primCopies;
  for (const group of graph.groups.all.values()) {
    const instances = group.scope.layout.count;
    statistics.triangles += group.triangles * instances;
    for (let level = 0; level < 4; level++)
      statistics.trianglesByLevel[level] += group.trianglesByLevel[level] * instances;
  }
  return statistics;
}

function reportExcessInstances(graph: SceneGraph): ImagingDiagnostic[] | undefined {
  const excess = [...graph.instancers.scopes].filter((scope) => scope.layout.isOverLimit);
  if (excess.length === 0) return undefined;
  const message = `This prototype has over ${MAX_INSTANCES.toLocaleString('en')} instances, and is not drawn.`;
  return excess.map(({ root, sourcePath }) => ({
    code: 'limit',
    severity: 'warning',
    path: `${root?.prim.path ?? sourcePath}`,
    message,
  }));
}
