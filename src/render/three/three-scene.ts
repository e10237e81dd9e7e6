import { Group } from 'three';
import type { PickId, SceneDelta, SceneNeeds } from '../../imaging/index.ts';
import { ShapeObject } from './shape-object.ts';
import { type StandardMaterial, toStandardMaterial } from './standard-material.ts';
import { StageTextures } from './textures.ts';

/** three draws an object at a time, so that moving one costs a matrix, and a ray hits something with a name. */
export const THREE_SCENE_NEEDS: SceneNeeds = { batching: false, primitives: ['triangles', 'lines', 'points'] };

/** A scene as three's own meshes and standard materials, for a host page to light and draw. */
export class ThreeScene {
  readonly root = new Group();
  readonly textures: StageTextures;
  private readonly shapes = new Map<number, ShapeObject>();
  private readonly materials = new Map<number | undefined, StandardMaterial | undefined>();

  constructor(
    readAsset: (identifier: string) => Promise<Uint8Array>,
    private readonly nameOf: (id: PickId) => string,
  ) {
    this.textures = new StageTextures(readAsset);
  }

  apply(delta: SceneDelta): void {
    const { shapes, materials } = this;
    for (const material of delta.materials)
      materials.set(material.id, toStandardMaterial(material, this.textures.make));
    for (const id of delta.removedGroups) this.remove(id);
    const changed = new Set<number | undefined>(delta.materials.map(({ id }) => id));
    for (const [id, object] of changed.size ? [...shapes] : []) {
      if (changed.has(object.materialId)) this.set(id, object.withMaterial(materials.get(object.materialId)));
    }
    for (const group of delta.addedGroups) {
      const pathOf = (part: number, instance: number) => this.nameOf({ group: group.id, part, instance });
      this.set(group.id, new ShapeObject(group, materials.get(group.style.material), pathOf));
    }
    for (const update of delta.updatedGroups) shapes.get(update.id)?.update(update);
    for (const id of delta.removedMaterials) materials.delete(id);
  }

  dispose(): void {
    this.textures.dispose();
    for (const id of this.shapes.keys()) this.remove(id);
  }

  private set(id: number, object: ShapeObject): void {
    this.remove(id);
    this.shapes.set(id, object);
    this.root.add(object);
  }

  private remove(id: number): void {
    this.shapes.get(id)?.release();
    this.shapes.delete(id);
  }
}
