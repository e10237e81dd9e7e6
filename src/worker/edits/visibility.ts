import type { PrimSpec } from '../../usd/sdf/index.ts';
import type { Prim, Stage } from '../../usd/stage/index.ts';
import type { Edit } from './edit.ts';
import { clearSessionProperty, editablePrim, sessionSpecOf } from './session-opinions.ts';

function setVisibility(prim: Prim, visibility: 'inherited' | 'invisible') {
  if (!prim.isA('Imageable')) return;
  const spec = prim.stage.sessionLayer.ensurePrim(prim.path).ensureAttribute('visibility', 'token');
  spec.clearField('timeSamples');
  spec.setField('default', visibility);
}

/** Shows prims by showing their ancestors, and hides the branches that this would otherwise bring back. */
function makeVisible(prims: readonly Prim[], time: number) {
  const wanted = new Set(prims);
  const onTheWay = new Set<Prim>();
  for (const prim of prims) for (let each: Prim | undefined = prim; each; each = each.parent) onTheWay.add(each);

  const descend = (prim: Prim, wasHidden: boolean) => {
    const isInvisible = prim.isA('Imageable') && prim.getAttribute('visibility')?.get(time) === 'invisible';
    if (isInvisible) setVisibility(prim, 'inherited');
    const hidesOthers = (wasHidden || isInvisible) && !wanted.has(prim);
    for (const child of prim.getChildren({ all: true })) {
      if (onTheWay.has(child)) descend(child, hidesOthers);
      else if (hidesOthers) hideBranch(child);
    }
  };
  if (prims.length > 0) descend(prims[0].stage.pseudoRoot, false);
}

/** A prim with no type has no visibility of its own, so its children are hidden in its place. */
function hideBranch(prim: Prim) {
  if (prim.isA('Imageable')) setVisibility(prim, 'invisible');
  else prim.getChildren().forEach(hideBranch);
}

function resetVisibility(stage: Stage) {
  const owners: PrimSpec[] = [];
  stage.sessionLayer.forEachPrim((spec) => spec.property('visibility') && owners.push(spec));
  for (const owner of owners) clearSessionProperty(owner, 'visibility');
}

export function editVisibility(stage: Stage, { paths, action, time }: Extract<Edit, { kind: 'visibility' }>) {
  const prims = paths.map((path) => editablePrim(stage, path));
  if (action === 'reset' || action === 'only') resetVisibility(stage);
  if (action === 'only') stage.pseudoRoot.getChildren().forEach(hideBranch);
  if (action === 'show' || action === 'only') makeVisible(prims, time);
  if (action === 'hide') prims.forEach(hideBranch);
  if (action === 'remove') for (const prim of prims) clearSessionProperty(sessionSpecOf(prim), 'visibility');
}
