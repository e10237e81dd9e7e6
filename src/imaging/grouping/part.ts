import type { Drawable } from '../adapters/adapter.ts';
import type { SceneNode } from '../scene/scene-node.ts';
import type { Group } from './group.ts';
import type { PartFormat } from './part-format.ts';

export type LightLinks = [light: number, shadow: number];

/** A drawable of one node, and where it is drawn: a row of a group's part table. */
export interface Part {
  readonly node: SceneNode;
  drawable: Drawable;
  readonly format: PartFormat;
  readonly lightLinks: LightLinks | undefined;
  /** None while it waits for one. */
  group: Group | undefined;
  row: number;
  isRemoved: boolean;
}
