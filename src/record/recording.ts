import type { WebGPURenderer } from 'three/webgpu';
import type { SceneCamera } from '../imaging/index.ts';
import {
  BUILT_IN_RENDER_PLUGINS,
  type Capture,
  DEFAULT_DISPLAY_SETTINGS,
  type DisplaySettings,
  type RenderDelegate,
} from '../render/index.ts';
import type { StageClient, StageInfo } from '../worker/client/index.ts';
import type { RecordJob } from './protocol.ts';
import { cameraShot, findCamera, productShot, type Shot } from './shot.ts';

const PRIMARY_CAMERA = 'main_cam';
const CAMERAS_TO_LIST = 10;

/** Where usdrecord differs from usdview. */
const RECORD_SETTINGS = { background: null, highlight: null, domeVisible: false, cameraLightAmbient: 0.01 };

interface Problem {
  path?: string;
  message: string;
}

/** An open stage, of which pictures are taken. */
export class Recording {
  readonly delegate: RenderDelegate;
  readonly settings: DisplaySettings;
  private cameras: readonly SceneCamera[] = [];
  private imagingProblems: Problem[] = [];
  private renderProblems: Problem[] = [];
  private readonly reported = new Set<string>();

  constructor(
    renderer: WebGPURenderer,
    readonly client: StageClient,
    { upAxis }: StageInfo,
    private readonly job: RecordJob,
  ) {
    this.settings = { ...DEFAULT_DISPLAY_SETTINGS, ...RECORD_SETTINGS, upAxis, ...job.display };
    this.delegate = BUILT_IN_RENDER_PLUGINS[0].createDelegate(renderer, {
      readAsset: (identifier) => client.readAsset(identifier),
      onDiagnostics: (diagnostics) => {
        this.renderProblems = diagnostics;
      },
    });
  }

  /** Brings the scene to `time`, and tells how it is looked at. */
  async seek(time: number): Promise<Shot & { camera: string }> {
    const { client, job } = this;
    await client.updateScene(time, job.imaging, (batch) => {
      this.cameras = batch.cameras ?? this.cameras;
      this.imagingProblems = batch.diagnostics ?? this.imagingProblems;
      this.delegate.apply(batch);
    });
    // With both a camera and a width there is nothing left for the stage's own settings to say.
    const usesSettings = job.renderSettings ?? job.renderPass ?? !(job.camera && job.imageWidth);
    const product = usesSettings
      ? await client.guard(client.host.renderProduct(time, job.renderSettings, job.renderPass))
      : undefined;
    const named = this.chooseCamera(job.camera ?? product?.camera);
    const camera = named ?? (await client.guard(client.host.scene.defaultCamera(time, job.imaging)));
    const shot = product ? productShot(camera, product, job.imageWidth) : cameraShot(camera, job.imageWidth);
    return { ...shot, camera: named?.path ?? '' };
  }

  capture({ view, width, height }: Shot): Promise<Capture> {
    return this.delegate.capture({ view, width, height, settings: this.settings });
  }

  /** What has gone wrong and was not returned before. */
  async takeProblems(): Promise<string[]> {
    const { client } = this;
    const [stageProblems, blocked] = await client.guard(
      Promise.all([client.host.diagnostics(), client.host.blockedOrigins()]),
    );
    const refusals = blocked.map(
      (origin): Problem => ({
        message: `Nothing was fetched from ${origin}. To allow it, pass --allowOrigin ${origin}`,
      }),
    );
    const lines = [...stageProblems, ...this.imagingProblems, ...this.renderProblems, ...refusals].map(
      ({ path, message }) => (path && path !== '/' ? `${path}: ${message}` : message),
    );
    const fresh = [...new Set(lines)].filter((line) => !this.reported.has(line));
    for (const line of fresh) this.reported.add(line);
    return fresh;
  }

  close(): void {
    this.delegate.dispose();
    this.client.close();
  }

  private chooseCamera(wanted: string | undefined): SceneCamera | undefined {
    const camera = findCamera(this.cameras, wanted ?? PRIMARY_CAMERA);
    if (camera || wanted === undefined || wanted === PRIMARY_CAMERA) return camera;
    const paths = this.cameras.slice(0, CAMERAS_TO_LIST).map(({ path }) => path);
    throw new Error(
      `The stage has no camera ${wanted}. ${paths.length > 0 ? `It has ${paths.join(', ')}.` : 'It has none at all.'}`,
    );
  }
}
