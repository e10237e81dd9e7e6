import { uniform } from 'three/tsl';
import { type NodeFrame, type Object3D, type Texture, type TextureNode, Vector4 } from 'three/webgpu';
import type { DrawnGroup } from '../geometry/drawn-group.ts';
import type { Material } from '../materials/material.ts';
import type { Float, Vec4 } from './nodes.ts';
import { textureSlot } from './texture-slot.ts';

/** What differs between the draws that share a shader. */
export interface Draw {
  group: DrawnGroup;
  material?: Material;
  /** Translucent fragments count only if they lie behind the first of these depths, and not behind the second. */
  depthLayer?: [front: Texture | undefined, back: Texture | undefined];
}

export type DrawObject = Object3D & { draw: Draw };

export const drawOf = ({ object }: NodeFrame): Draw => (object as DrawObject).draw;

export function perDrawFloat(read: (draw: Draw) => number): Float {
  return uniform(0).onObjectUpdate((frame) => read(drawOf(frame)));
}

export function perDrawVector(write: (draw: Draw, vector: Vector4) => Vector4): Vec4 {
  const vector = new Vector4();
  return uniform(vector).onObjectUpdate((frame) => write(drawOf(frame), vector));
}

export function perDrawTexture(placeholder: Texture, choose: (draw: Draw) => Texture | undefined): TextureNode {
  return textureSlot(placeholder, (frame) => choose(drawOf(frame)));
}
