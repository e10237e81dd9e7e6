import type { Bounds, DrawGroup, GroupUpdate } from './draw-group.ts';
import type { SceneLight } from './scene-light.ts';
import type { SceneMaterial } from './scene-material.ts';

export type Purpose = 'default' | 'proxy' | 'render' | 'guide';

/** What to draw of a stage. */
export interface ImagingOptions {
  /** Levels of subdivision: 0 to 3 for Low, Medium, High and Very High. */
  refineLevel: number;
  purposes: readonly Purpose[];
  /** Whether `model:drawMode` replaces models by cards, boxes and axes. */
  drawModes: boolean;
  /** Whether a prim whose payload is not loaded shows its `extent` or `extentsHint` as a box. */
  unloadedBounds?: boolean;
}

/** A Camera prim, with the attributes and units of the schema. */
export interface SceneCamera {
  path: string;
  /** Local to world, 16 doubles in USD's order. */
  transform: number[];
  projection: 'perspective' | 'orthographic';
  focalLength: number;
  horizontalAperture: number;
  verticalAperture: number;
  horizontalApertureOffset: number;
  verticalApertureOffset: number;
  clippingRange: [number, number];
  /** Four numbers a plane, in the camera's space. */
  clippingPlanes: number[];
  fStop: number;
  focusDistance: number;
  /** In stops. */
  exposure: number;
}

/** Something that could not be drawn as authored. */
export interface ImagingDiagnostic {
  code:
    | 'invalid-topology'
    | 'invalid-points'
    | 'primvar-size'
    | 'invalid-instancer'
    | 'invalid-skinning'
    | 'invalid-material'
    | 'unresolved-asset'
    | 'unreadable-prim'
    | 'unsupported-prim'
    | 'old-light-inputs'
    | 'limit';
  severity: 'warning' | 'note';
  /** The prim to look at. */
  path: string;
  message: string;
  /** For `unresolved-asset`: the identifier of what is missing. */
  asset?: string;
}

export interface SceneStatistics {
  /** Visible Mesh prims, instance proxies included. A PointInstancer's prototypes count once. */
  meshes: number;
  /** Triangles drawn, for every instance. */
  triangles: number;
  /** What `triangles` would be at each refine level from 0 to 3, for choosing one that fits a budget. */
  trianglesByLevel: number[];
  groups: number;
}

/**
 * Changes to a drawn scene, as plain data that survives a structured clone. Apply every batch, in order, and its
 * fields in the order in which they stand here. An optional field is absent when it has not changed.
 */
export interface SceneBatch {
  /** The time code shown. NaN is the default time. */
  time: number;
  /** New materials, and new values for ones sent before. A material comes no later than the first group to use it. */
  materials: SceneMaterial[];
  removedGroups: number[];
  /** Ids are never used twice. */
  addedGroups: DrawGroup[];
  updatedGroups: GroupUpdate[];
  removedMaterials: number[];
  /** All of them, in the order of their paths. Invisible cameras are listed, and invisible lights are not. */
  lights?: SceneLight[];
  cameras?: SceneCamera[];
  /** All that hold now. */
  diagnostics?: ImagingDiagnostic[];
  /** Of all that is drawn so far. Null for nothing. */
  bounds: Bounds | null;
  statistics: SceneStatistics;
  /** True on the last batch of an update: the scene is now whole. */
  complete: boolean;
}
