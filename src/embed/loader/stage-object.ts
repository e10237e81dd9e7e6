import { Group } from 'three';
import { type DrawGroup, type SceneBatch, SceneDelegate } from '../../imaging/index.ts';
import type { Diagnostic, Stage } from '../../usd/stage/index.ts';
import { GroupObject } from './group-object.ts';
import { type StandardMaterial, toStandardMaterial } from './standard-material.ts';
import { StageTextures } from './textures.ts';

/** A stage as an Object3D with three's standard materials. It stands Y up, in the stage's own units. */
export class StageObject extends Group {
  readonly #delegate: SceneDelegate;
  readonly #textures: StageTextures;
  readonly #groups = new Map<number, GroupObject>();
  readonly #materials = new Map<number, StandardMaterial | undefined>();
  readonly #content = new Group();
  #imagingProblems: readonly Diagnostic[] = [];
  #time: number;
  #updates: Promise<void> = Promise.resolve();

  /** It is empty until `setTime` is first called. */
  constructor(readonly stage: Stage) {
    super();
    this.#delegate = new SceneDelegate(stage);
    this.#textures = new StageTextures(stage.resolver);
    this.#time = stage.startTimeCode;
    if (stage.upAxis === 'Z') this.#content.rotation.x = -Math.PI / 2;
    this.add(this.#content);
  }

  /** The time code that was last asked for. */
  get time(): number {
    return this.#time;
  }

  /** What could not be read or drawn. */
  get problems(): Diagnostic[] {
    return [...this.stage.getDiagnostics(), ...this.#imagingProblems, ...this.#textures.problems];
  }

  /**
   * Shows a time code, and any edits made to `stage` since the last call. Resolves once geometry and textures are
   * in place. Of calls that overlap, the last wins.
   */
  setTime(time: number): Promise<void> {
    this.#time = time;
    const update = async () => {
      for await (const batch of this.#delegate.update(this.#time)) this.#apply(batch);
      await this.#textures.whenLoaded();
    };
    this.#updates = this.#updates.then(update, update);
    return this.#updates;
  }

  /** Frees its geometry, materials and textures. */
  override dispose(): void {
    super.dispose();
    this.#delegate.dispose();
    this.#textures.dispose();
    for (const group of this.#groups.values()) group.release();
    this.#groups.clear();
  }

  #apply(batch: SceneBatch): void {
    for (const material of batch.materials)
      this.#materials.set(material.id, toStandardMaterial(material, this.#textures.make));
    for (const id of batch.removedGroups) this.#setGroup(id, undefined);
    const changed = new Set<number | undefined>(batch.materials.map(({ id }) => id));
    for (const [id, object] of changed.size ? this.#groups : []) {
      if (changed.has(object.materialId)) this.#setGroup(id, object.withMaterial(this.#materialOf(object.materialId)));
    }
    for (const group of batch.addedGroups) this.#setGroup(group.id, this.#createGroup(group));
    for (const update of batch.updatedGroups) this.#groups.get(update.id)?.update(update);
    for (const id of batch.removedMaterials) this.#materials.delete(id);
    this.#imagingProblems = batch.diagnostics ?? this.#imagingProblems;
  }

  #materialOf(id: number | undefined): StandardMaterial | undefined {
    return id === undefined ? undefined : this.#materials.get(id);
  }

  #createGroup(group: DrawGroup): GroupObject {
    const pathOf = (part: number, instance: number) =>
      this.#delegate.resolvePick({ group: group.id, part, instance })?.path ?? '';
    return new GroupObject(group, this.#materialOf(group.style.material), pathOf);
  }

  #setGroup(id: number, object: GroupObject | undefined): void {
    this.#groups.get(id)?.release();
    if (object) this.#content.add(object);
    if (object) this.#groups.set(id, object);
    else this.#groups.delete(id);
  }
}
