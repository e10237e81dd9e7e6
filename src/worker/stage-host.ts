import { proxy, transfer } from 'comlink';
import type { Resolver } from '../usd/ar/index.ts';
import { readSchemaPlugins, SchemaRegistry } from '../usd/stage/definitions/index.ts';
import { type Diagnostic, Stage, StagePopulationMask, type StageProgress } from '../usd/stage/index.ts';
import { StageEdits } from './edits/index.ts';
import { GuideQueries } from './guide-queries.ts';
import type { OpenOptions, Sound, StageInfo, StageSource } from './protocol.ts';
import { StageQueries } from './queries/index.ts';
import { findRenderProduct } from './render-product.ts';
import { SceneHost } from './scene-host.ts';
import { findSounds } from './sounds.ts';
import { resolverFor } from './source-resolver.ts';

const PROGRESS_INTERVAL_MS = 50;

function throttled<T>(report: (value: T) => void): (value: T) => void {
  let last = -PROGRESS_INTERVAL_MS;
  return (value) => {
    if (performance.now() - last < PROGRESS_INTERVAL_MS) return;
    last = performance.now();
    report(value);
  };
}

/** A studio's schema plugins count when they are dropped with the scene. */
async function registryFor(source: StageSource, resolver: Resolver): Promise<SchemaRegistry | undefined> {
  const plugInfos = 'files' in source ? [...source.files.keys()].filter((path) => path.endsWith('/plugInfo.json')) : [];
  const plugins = await Promise.all(plugInfos.map((path) => readSchemaPlugins(path, resolver)));
  return plugins.length > 0 ? new SchemaRegistry(plugins.flat()) : undefined;
}

async function muteMatching(stage: Stage, pattern: RegExp): Promise<void> {
  for (const layer of stage.getUsedLayers()) {
    const mayMute = layer !== stage.rootLayer && layer !== stage.sessionLayer;
    if (mayMute && pattern.test(layer.identifier)) await stage.muteLayer(layer.identifier);
  }
}

/** One open stage, and everything that the main thread can ask of it. */
export class StageHost {
  readonly scene;
  readonly guides;
  readonly queries;
  readonly edits;

  private constructor(
    private readonly stage: Stage,
    private readonly blocked: ReadonlySet<string>,
  ) {
    this.scene = proxy(new SceneHost(stage));
    this.guides = proxy(new GuideQueries(stage));
    this.queries = proxy(new StageQueries(stage));
    this.edits = proxy(new StageEdits(stage));
  }

  static async open(source: StageSource, options: OpenOptions, onProgress: (progress: StageProgress) => void) {
    const blocked = new Set<string>();
    const resolver = resolverFor(source, options.allowedOrigins ?? [], blocked);
    const stage = await Stage.open('url' in source ? source.url : source.root, {
      resolver,
      registry: await registryFor(source, resolver),
      sessionLayer: options.sessionLayer,
      mask: options.mask?.length ? new StagePopulationMask(options.mask) : undefined,
      load: options.unloaded ? 'none' : 'all',
      onProgress: throttled(onProgress),
    });
    if (options.mute) await muteMatching(stage, new RegExp(options.mute));
    return proxy(new StageHost(stage, blocked));
  }

  info(): StageInfo {
    const { stage } = this;
    return {
      identifier: stage.rootLayer.identifier,
      upAxis: stage.upAxis,
      metersPerUnit: stage.metersPerUnit,
      hasTimeRange: stage.hasAuthoredTimeCodeRange,
      startTimeCode: stage.startTimeCode,
      endTimeCode: stage.endTimeCode,
      timeCodesPerSecond: stage.timeCodesPerSecond,
      framesPerSecond: stage.framesPerSecond,
    };
  }

  /** What has gone wrong so far in reading and composing, and what was forgiven. */
  diagnostics(): Diagnostic[] {
    const forgiven = [...this.stage.resolver.notes].map(
      ([asset, message]): Diagnostic => ({ code: 'forgiven', severity: 'note', path: '/', asset, message }),
    );
    return [...this.stage.getDiagnostics(), ...forgiven];
  }

  /** The origins that the scene asked for and was refused. */
  blockedOrigins(): string[] {
    return [...this.blocked];
  }

  renderProduct(time: number, settingsPath?: string, passPath?: string) {
    return findRenderProduct(this.stage, time, settingsPath, passPath);
  }

  sounds(): Sound[] {
    return findSounds(this.stage);
  }

  async readAsset(identifier: string): Promise<Uint8Array<ArrayBuffer>> {
    // A copy, since the resolver's bytes may be a view of a whole package.
    const bytes = (await this.stage.resolver.read(identifier)).slice();
    return transfer(bytes, [bytes.buffer]);
  }
}
