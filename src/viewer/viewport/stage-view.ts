import type { Object3D, WebGPURenderer } from 'three/webgpu';
import type { SceneDelta } from '../../imaging/index.ts';
import type { RenderDelegate, RenderDiagnostic, RenderPlugin } from '../../render/index.ts';
import type { Diagnostic } from '../../usd/stage/index.ts';
import type { SceneClient, StageClient } from '../../worker/client/index.ts';
import { followLighting } from '../lighting/scene-look.ts';
import { overlaysOf } from '../overlays/overlays.ts';
import { failure } from '../session/problems.ts';
import { messageOf, watch } from '../state/model.ts';
import { FramePacer } from './frame-pacer.ts';
import { oneAtATime } from './one-at-a-time.ts';
import { isReadFailure, SceneFeed } from './scene-feed.ts';
import { boundsOptionsOf, displayOf, renderPluginOf, sceneRequestOf, type ViewInputs } from './view-inputs.ts';

type Reporter = 'imaging' | 'render' | 'reading';

/** One worker's stage on one renderer: it follows a viewport's inputs, feeds the render delegate, and asks for frames. */
export class StageView {
  readonly plugin: RenderPlugin;
  readonly delegate: RenderDelegate;
  readonly scene: SceneClient;
  /** What stopped the scene from being drawn. */
  failure: unknown;
  private readonly feed: SceneFeed;
  private readonly pacer: FramePacer;
  private readonly stops: (() => void)[];
  private readonly problems: Partial<Record<Reporter, readonly Diagnostic[]>> = {};
  private isWhole = false;
  private isDisposed = false;
  private isApplying = false;
  /** Whether the delegate's highlight was made for another selection, or for other groups than it has now. */
  private isHighlightStale = true;
  private hasHighlight = false;

  /** With `holdsPicture` the canvas keeps what it shows until this scene is whole, so that a reload does not flash. */
  constructor(
    private readonly inputs: ViewInputs,
    renderer: WebGPURenderer,
    readonly client: StageClient,
    private readonly invalidate: () => void,
    private holdsPicture: boolean,
  ) {
    const { session, settings, camera } = inputs;
    this.pacer = new FramePacer(invalidate);
    this.plugin = renderPluginOf(inputs);
    this.delegate = this.plugin.createDelegate(renderer, {
      readAsset: (identifier) => this.readAsset(identifier),
      onRedrawNeeded: () => this.pacer.askForFrame(),
      onProgress: (progress) => inputs.setState({ progress }),
      onDiagnostics: (diagnostics) => this.reportRenderProblems(diagnostics),
    });
    this.scene = client.openScene(this.delegate.needs);
    this.feed = new SceneFeed(this.scene, (delta) => this.apply(delta), this.fail);
    const redraw = () => this.isApplying || invalidate();
    const highlightAgain = () => {
      this.isHighlightStale = true;
      this.refreshSelection();
    };
    this.stops = [
      watch(session, ['revision'], () => session.state.client === client && this.follow()),
      watch(session.timeline, ['time'], () => this.feed.request(sceneRequestOf(inputs))),
      watch(session.timeline, ['playing'], () => this.follow()),
      watch(inputs, ['complexity', 'useExtentsHints', 'bboxStandin', 'solo'], () => this.follow()),
      settings.subscribe(() => this.follow()),
      inputs.subscribe(redraw),
      camera.subscribe(redraw),
      session.selection.subscribe(highlightAgain),
      watch(inputs, ['tints'], highlightAgain),
    ];
    inputs.setState({ isArriving: true });
    this.feed.request(sceneRequestOf(inputs));
    void this.whenSettled().then(() => this.arrived(), this.fail);
  }

  /** The time code of the scene that the delegate holds. */
  get time(): number {
    return this.feed.time;
  }

  draw(guides?: Object3D): void {
    if (this.holdsPicture || this.isDisposed) return;
    const start = performance.now();
    const { state, settings, camera, session } = this.inputs;
    try {
      const overlays = overlaysOf(state, settings.getState(), camera, session.selection.state.paths);
      this.delegate.draw(camera.view, displayOf(this.inputs), overlays, guides);
    } catch (error) {
      this.fail(error);
    }
    if (state.isArriving) void this.pacer.restAfterFrame(start);
  }

  /** The prim that is drawn at (x, y), in fractions of the canvas from its top left. */
  async pick(x: number, y: number) {
    const hit = await this.delegate.pick(x, y);
    if (!hit) return undefined;
    return 'pickKey' in hit ? { path: hit.pickKey, instances: [] } : this.scene.ask((host) => host.resolvePick(hit.id));
  }

  /** Resolves once the geometry is that of the current time and settings. */
  whenCurrent(): Promise<void> {
    return this.feed.whenCurrent();
  }

  /** Brings the scene to a time, and leaves the timeline where it is. */
  showTime(time: number): Promise<void> {
    this.feed.request({ ...sceneRequestOf(this.inputs), time });
    return this.whenCurrent();
  }

  /** Resolves once textures and shaders are there too, so that the next frame is final. */
  async whenSettled(): Promise<void> {
    await this.whenCurrent();
    const { camera, fixed } = this.inputs;
    if (this.isDisposed) return;
    await this.delegate.whenSettled(displayOf(this.inputs), fixed.isOffScreen ? undefined : camera.view);
  }

  dispose(): void {
    this.isDisposed = true;
    for (const stop of this.stops) stop();
    this.feed.stop();
    this.scene.close();
    this.delegate.dispose();
    this.inputs.session.problems.report(this, []);
    this.inputs.setState({ isArriving: false });
  }

  private readonly fail = (error: unknown): void => {
    if (this.isDisposed || this.client.ended.aborted) return;
    this.failure = error;
    if (isReadFailure(error)) this.report('reading', [failure(`This frame could not be read: ${messageOf(error)}`)]);
    else
      this.reportRenderProblems([{ severity: 'error', message: `The scene could not be drawn: ${messageOf(error)}` }]);
  };

  private async readAsset(identifier: string): Promise<Uint8Array> {
    const { environmentFile } = this.inputs.state;
    if (identifier !== environmentFile?.identifier) return this.client.readAsset(identifier);
    return new Uint8Array(await environmentFile.file.arrayBuffer());
  }

  private reportRenderProblems(diagnostics: readonly RenderDiagnostic[]): void {
    this.report(
      'render',
      diagnostics.map((each) => ({ code: 'render', ...each, path: each.path ?? '/' })),
    );
  }

  private report(part: Reporter, diagnostics: readonly Diagnostic[]): void {
    const { problems } = this.inputs.session;
    this.problems[part] = diagnostics;
    problems.report(this, Object.values(this.problems).flat());
    void problems.refresh();
  }

  private readonly refreshSelection = oneAtATime(async () => {
    if (!this.isWhole || this.scene.hasEnded) return;
    await this.client.guard(Promise.all([this.refreshHighlight(), this.refreshGuides()]));
  }, this.fail);

  private async refreshHighlight(): Promise<void> {
    const selection = this.inputs.session.selection.withInstances;
    const sets = [selection, ...(this.inputs.state.tints ?? []).map(({ paths }) => paths.map((path) => ({ path })))];
    const hasAny = sets.some((set) => set.length > 0);
    if (!this.isHighlightStale || (!hasAny && !this.hasHighlight)) return;
    this.isHighlightStale = false;
    this.hasHighlight = hasAny;
    const [highlights, ...tints] = await this.scene.ask((host) => Promise.all(sets.map((set) => host.highlight(set))));
    if (this.isDisposed) return;
    this.delegate.setHighlight(highlights, tints);
    this.invalidate();
  }

  /** Fetches what the overlays need from the stage, and nothing for those that are switched off. */
  private async refreshGuides(): Promise<void> {
    const { inputs } = this;
    const { guides } = this.client.host;
    const { boxes, boxesDuringPlayback, cameraOracles } = inputs.settings.getState();
    const { time, playing } = inputs.session.timeline.state;
    const selection = inputs.session.selection.withInstances;
    const showsBoxes = boxes && (boxesDuringPlayback || !playing) && selection.length > 0;
    const [selectionBoxes, hiddenGuides] = await Promise.all([
      showsBoxes ? guides.boxes(selection, boundsOptionsOf(inputs)) : [],
      cameraOracles
        ? guides.withHiddenGuides(
            inputs.state.cameras.map(({ path }) => path),
            time,
          )
        : [],
    ]);
    const lists = [selectionBoxes, hiddenGuides, inputs.state.selectionBoxes, inputs.state.hiddenGuides];
    if (!this.isDisposed && lists.some((list) => list.length > 0)) inputs.setState({ selectionBoxes, hiddenGuides });
  }

  private follow(): void {
    this.feed.request(sceneRequestOf(this.inputs));
    this.refreshSelection();
    this.invalidate();
  }

  private apply(delta: SceneDelta): void {
    const { bounds, subject, cameras, lights, diagnostics, complete } = delta;
    this.delegate.apply(delta);
    // The delegate has asked for a frame, which shows these changes too.
    this.isApplying = true;
    this.inputs.setState((state) => ({
      ...followLighting(state, delta),
      bounds,
      subject: subject ?? state.subject,
      cameras: cameras ?? state.cameras,
      lights: lights ?? state.lights,
    }));
    this.inputs.camera.followScene(complete);
    this.isApplying = false;
    if (complete) this.pacer.stopResting();
    this.isWhole = complete;
    this.isHighlightStale ||=
      delta.addedGroups.length > 0 ||
      delta.updatedGroups.some((each) => 'instanceCount' in each || 'partVisibility' in each);
    if (complete) this.refreshSelection();
    if (diagnostics) this.report('imaging', diagnostics);
    if (complete && isReadFailure(this.failure)) {
      this.failure = undefined;
      this.report('reading', []);
    }
  }

  private arrived(): void {
    if (this.isDisposed) return;
    this.holdsPicture = false;
    this.pacer.stopResting();
    this.inputs.setState({ isArriving: false });
  }
}
