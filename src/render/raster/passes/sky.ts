import { positionGeometry, uniform, varying, vec4 } from 'three/tsl';
import { BufferAttribute, BufferGeometry, Matrix4, Mesh } from 'three/webgpu';
import { rawShader } from '../../shared/gpu/raw-shader.ts';
import type { LightingModel } from '../frame/lighting-model.ts';
import type { ViewCamera } from '../frame/view-camera.ts';

/** The domes as a background: one triangle over the whole image. */
export class Sky {
  private readonly geometry = new BufferGeometry().setAttribute(
    'position',
    new BufferAttribute(Float32Array.of(-1, -1, 0, 3, -1, 0, -1, 3, 0), 3),
  );
  private readonly clipToEye = uniform(new Matrix4());
  private readonly meshes = new Map<string, Mesh>();

  objectFor(lighting: LightingModel, camera: ViewCamera): Mesh {
    this.clipToEye.value.copy(camera.glProjection).invert();
    const mesh = this.meshes.get(lighting.key) ?? this.createMesh(lighting);
    this.meshes.set(lighting.key, mesh);
    return mesh;
  }

  private createMesh(lighting: LightingModel): Mesh {
    const onFarPlane = this.clipToEye.mul(vec4(positionGeometry.xy, 1, 1)).xyz;
    const material = rawShader(vec4(positionGeometry.xy, 0.5, 1), vec4(lighting.sky(varying(onFarPlane)), 1));
    material.depthTest = material.depthWrite = false;
    return Object.assign(new Mesh(this.geometry, material), { frustumCulled: false });
  }
}
