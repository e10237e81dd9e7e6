import { computeDrawMode, computeVisibility } from '../../usd/schema/index.ts';
import type { Prim } from '../../usd/stage/index.ts';
import { displayNameOf } from './tree-layout.ts';

/** What the tree, the menus and the inspector's heading say of a prim. */
export interface PrimSummary {
  path: string;
  name: string;
  displayName: string;
  typeName: string;
  kind: string;
  isActive: boolean;
  isDefined: boolean;
  isAbstract: boolean;
  isInstance: boolean;
  /** Such prims cannot be edited. */
  isInPrototype: boolean;
  hasArcs: boolean;
  /** Absent if there is nothing to load or unload. */
  isLoaded?: boolean;
  hasPayload: boolean;
  /** On active imageable prims. `hidden` means that an ancestor is invisible. */
  visibility?: 'visible' | 'hidden' | 'invisible';
  hasSessionVisibility: boolean;
  /** On cameras. */
  showsGuides?: boolean;
  /** On models. */
  drawMode?: { mode: string; isInherited: boolean; isInSession: boolean };
}

const ARC_FIELDS = ['references', 'payload', 'inheritPaths', 'specializes', 'variantSetNames'];

export function hasSessionOpinion(prim: Prim, property: string): boolean {
  return (
    prim
      .getProperty(property)
      ?.getPropertyStack()
      .some(({ layer }) => layer === prim.stage.sessionLayer) ?? false
  );
}

function visibilityOf(prim: Prim, time: number): PrimSummary['visibility'] {
  if (!prim.isActive || !prim.isA('Imageable')) return undefined;
  if (prim.getAttribute('visibility')?.get(time) === 'invisible') return 'invisible';
  return computeVisibility(prim, time) === 'invisible' ? 'hidden' : 'visible';
}

function drawModeOf(prim: Prim): PrimSummary['drawMode'] {
  if (!prim.isModel || prim.isPseudoRoot) return undefined;
  const authored = prim.getAttribute('model:drawMode')?.get() ?? 'inherited';
  return {
    mode: computeDrawMode(prim),
    isInherited: authored === 'inherited',
    isInSession: hasSessionOpinion(prim, 'model:drawMode'),
  };
}

function showsGuides(prim: Prim, time: number): boolean {
  const guides = prim.getAttribute('guideVisibility');
  return !(guides?.hasAuthoredValue && guides.get(time) === 'invisible');
}

export function summarizePrim(prim: Prim, time: number): PrimSummary {
  const { name, typeName, kind, isActive, isDefined, isAbstract, isInstance } = prim;
  const isLoadable = isActive && !prim.isInPrototype && (prim.isGroup || prim.isPseudoRoot || prim.hasPayload);
  return {
    ...{ path: String(prim.path), name, typeName, kind, isActive, isDefined, isAbstract, isInstance },
    displayName: displayNameOf(prim),
    isInPrototype: prim.isInPrototype || prim.isInstanceProxy,
    hasArcs: ARC_FIELDS.some((field) => prim.hasAuthoredMetadata(field)),
    isLoaded: isLoadable ? prim.isLoaded : undefined,
    hasPayload: prim.hasPayload,
    visibility: visibilityOf(prim, time),
    hasSessionVisibility: hasSessionOpinion(prim, 'visibility'),
    showsGuides: prim.isA('Camera') ? showsGuides(prim, time) : undefined,
    drawMode: drawModeOf(prim),
  };
}
