import { dot, Loop, mix, renderGroup, uniform, uniformArray } from 'three/tsl';
import { type Camera, Vector4 } from 'three/webgpu';
import { unit, type Vec3 } from '../../shared/gpu/nodes.ts';
import { MOST_LIGHTS, type SimpleLight } from './storm-lights.ts';

/** What one light brings to a point, before the cosine of its angle. */
export interface ArrivingLight {
  direction: Vec3;
  diffuse: Vec3;
  specular: Vec3;
}

const VECTORS_A_LIGHT = 4;
/** Below the cosine of any angle. */
const NO_CUTOFF = -2;

/** Simple lights as uniforms, so that shaders stay the same when lights come and go. */
export class SimpleLightList {
  private readonly vectors = Array.from({ length: MOST_LIGHTS * VECTORS_A_LIGHT }, () => new Vector4());
  private readonly table = uniformArray(this.vectors, 'vec4' as const).setGroup(renderGroup);
  private readonly count = uniform(0, 'int').setGroup(renderGroup);

  /** Moves the lights into eye space here, in doubles. */
  set(lights: readonly SimpleLight[], { matrixWorldInverse }: Camera): void {
    this.count.value = lights.length;
    for (const [index, light] of lights.entries()) {
      const [position, diffuse, specular, axis] = this.vectors.slice(index * VECTORS_A_LIGHT);
      if (light.position) position.set(...light.position).applyMatrix4(matrixWorldInverse);
      else position.set(0, 0, 0, 1);
      diffuse.set(...light.diffuse, Number(light.fallsOff));
      specular.set(...light.specular, light.spot?.cutoffCosine ?? NO_CUTOFF);
      axis
        .set(...(light.spot?.axis ?? [0, 0, 0]), 0)
        .applyMatrix4(matrixWorldInverse)
        .setW(light.spot?.focus ?? 0);
    }
  }

  /** Builds a loop over the lights. They fall off as if they were `setback` units further away. */
  loop(point: Vec3, setback: number, receive: (light: ArrivingLight) => void): void {
    Loop(this.count, ({ i }) => {
      const [position, diffuse, specular, axis] = [0, 1, 2, 3].map((at) =>
        this.table.element(i.mul(VECTORS_A_LIGHT).add(at)).toVar(),
      );
      const toLight = position.xyz.sub(point.mul(position.w));
      const direction = unit(toLight).toVar();
      const cosine = dot(direction, axis.xyz).negate();
      const spot = cosine.step(specular.w).mul(cosine.max(1e-9).pow(axis.w));
      const falloff = setback ? toLight.length().add(setback).pow2() : dot(toLight, toLight).max(1e-20);
      const share = spot.div(mix(1, falloff, diffuse.w));
      receive({ direction, diffuse: diffuse.rgb.mul(share), specular: specular.rgb.mul(share) });
    });
  }
}
