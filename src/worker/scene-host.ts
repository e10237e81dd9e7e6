import { transfer } from 'comlink';
import {
  type Aim,
  type ImagingOptions,
  listTransferables,
  type PickId,
  type PrimAdapter,
  SceneDelegate,
  type SceneDelta,
  type SceneNeeds,
  type SelectedPrim,
} from '../imaging/index.ts';
import { nextTask, type Stage } from '../usd/stage/index.ts';

/** With nothing to show, an update goes on this long before the main thread is asked whether it is still wanted. */
const LONGEST_SILENCE_MS = 200;

/** A stage's imaging, as the main thread calls it. Deltas are pulled one by one, and queries get in between slices. */
export class SceneHost {
  private readonly delegate: SceneDelegate;
  private deltas: AsyncGenerator<SceneDelta, void> | undefined;
  /** The time of the last whole scene, and whether shapes have come or gone since its subject was found. */
  private shownTime: number | undefined;
  private isSubjectStale = true;

  constructor(stage: Stage, needs: SceneNeeds, adapters: readonly PrimAdapter[]) {
    this.delegate = new SceneDelegate(stage, { ...needs, adapters });
  }

  /** Begins an update, dropping what is left of the one before, and gives its first delta. */
  async update(time: number, options: Partial<ImagingOptions>): Promise<SceneDelta | undefined> {
    await this.deltas?.return();
    this.deltas = this.delegate.update(time, options);
    return this.nextDelta();
  }

  async nextDelta(): Promise<SceneDelta | undefined> {
    const deadline = performance.now() + LONGEST_SILENCE_MS;
    let delta = (await this.deltas?.next())?.value;
    while (delta?.isEmpty && performance.now() < deadline) {
      await nextTask();
      delta = (await this.deltas?.next())?.value;
    }
    if (delta) this.addSubject(delta);
    return delta ? transfer(delta, listTransferables(delta)) : undefined;
  }

  async dispose(): Promise<void> {
    await this.deltas?.return();
    this.delegate.dispose();
  }

  resolvePick(pick: PickId) {
    return this.delegate.resolvePick(pick);
  }

  findPaths(picks: PickId[]) {
    return picks.map((pick) => this.delegate.resolvePick(pick)?.path);
  }

  highlight(selection: readonly SelectedPrim[]) {
    return this.delegate.highlight(selection);
  }

  snapToVertex(id: PickId, aim: Aim) {
    return this.delegate.snapToVertex(id, aim);
  }

  defaultCamera(time: number, options: Partial<ImagingOptions>) {
    return this.delegate.defaultCamera(time, options);
  }

  /** Sent with the scene, so that its first picture is drawn from the right place. Playback never pays for it. */
  private addSubject(delta: SceneDelta): void {
    this.isSubjectStale ||= delta.addedGroups.length + delta.removedGroups.length > 0;
    if (!delta.complete) return;
    const isPlaying = this.shownTime !== undefined && !Object.is(this.shownTime, delta.time);
    if (delta.bounds) this.shownTime = delta.time;
    if (isPlaying || !this.isSubjectStale) return;
    delta.subject = this.delegate.findSubject();
    this.isSubjectStale = false;
  }
}
