import type { SceneLight } from '../../imaging/index.ts';
import type { DisplaySettings, RendererName } from '../display-settings.ts';
import type { Loader, OnDemand } from '../on-demand.ts';
import type { TextureStore } from '../textures/texture-store.ts';
import type { LightingModel, LightingModelClass, LightRig } from './lighting-model.ts';
import { StormLighting } from './storm-lighting.ts';

const LIGHTING_MODELS: Record<RendererName, Loader<LightingModelClass>> = {
  Storm: () => StormLighting,
  Studio: () => import('../studio/studio-lighting.ts').then((module) => module.StudioLighting),
};

export interface Lighting {
  model: LightingModel;
  rig: LightRig;
}

/** Keeps a scene's lights prepared for the settings that they were last drawn with. */
export class SceneLighting {
  lights: readonly SceneLight[] = [];
  private current?: Lighting & { lights: readonly SceneLight[]; switches: string };

  constructor(
    private readonly textures: TextureStore,
    private readonly onDemand: OnDemand,
    private readonly modelOf: (Model: LightingModelClass) => LightingModel,
    private readonly onNewRig: () => void,
  ) {}

  get warnings(): LightRig['warnings'] {
    return this.current?.rig.warnings ?? [];
  }

  /** Storm's model serves while another is loading. */
  prepare(settings: DisplaySettings): Lighting {
    const { renderer, sceneLights, cameraLight, defaultDome, upAxis } = settings;
    const model = this.modelOf(
      this.onDemand.get(`the ${renderer} renderer`, LIGHTING_MODELS[renderer]) ?? StormLighting,
    );
    const switches = [sceneLights, cameraLight, defaultDome, upAxis].join();
    const { current: old, lights } = this;
    if (old?.model === model && old.lights === lights && old.switches === switches) return old;
    // The new rig takes hold of its textures before the old one lets go, so that shared ones stay.
    this.current = { model, lights, switches, rig: model.createRig(lights, settings, this.textures) };
    old?.rig.dispose();
    this.onNewRig();
    return this.current;
  }

  dispose(): void {
    this.current?.rig.dispose();
  }
}
