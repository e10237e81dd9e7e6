import type { Resolver } from '../../ar/index.ts';
import { openLayerSoon } from '../../formats/index.ts';
import type { LayerProvider } from '../../pcp/index.ts';
import { copyLayer, Layer, type LayerChange } from '../../sdf/index.ts';
import type { StageOptions } from './stage-options.ts';

export interface LayerStoreListener {
  onEdit(change: LayerChange): void;
  /** A layer, its failure, or the answer to whether it exists has come. */
  onArrival(identifier: string): void;
  onProgress(): void;
}

/** The layers of one stage. What cannot be read at once is fetched in the background, all in parallel. */
export class LayerStore implements LayerProvider {
  readonly progress = { layersRead: 0, layersRequested: 0, bytesRead: 0 };
  readonly #layers = new Map<string, Layer | Error>();
  readonly #existence = new Map<string, boolean>();
  readonly #reads = new Map<string, Promise<void>>();
  readonly #probes = new Map<string, Promise<void>>();
  readonly #subscriptions = new Map<Layer, () => void>();
  readonly #closing = new AbortController();

  constructor(
    readonly resolver: Resolver,
    private readonly options: StageOptions,
    private readonly listener: LayerStoreListener,
  ) {}

  /** Each layer that was asked for, or why it could not be read. */
  get entries(): ReadonlyMap<string, Layer | Error> {
    return this.#layers;
  }

  identify(assetPath: string, anchor: Layer): string {
    return assetPath.startsWith('anon:') ? assetPath : this.resolver.identify(assetPath, anchor.identifier);
  }

  /** `undefined` while the layer is on its way. */
  find(identifier: string): Layer | Error | undefined {
    const known = this.#layers.get(identifier);
    if (known || this.#reads.has(identifier)) return known;
    this.progress.layersRequested++;
    const layer = this.read(identifier);
    if (layer instanceof Promise) this.#await(this.#reads, identifier, layer, (read) => this.#keep(identifier, read));
    else this.#keep(identifier, layer);
    return this.#layers.get(identifier);
  }

  /** Like `find`, but waits. */
  async fetch(identifier: string): Promise<Layer | Error> {
    const known = this.find(identifier);
    if (known) return known;
    await this.#reads.get(identifier);
    return this.#layers.get(identifier) ?? new Error('The stage is closed.');
  }

  /** `undefined` while the answer is on its way. */
  exists(identifier: string): boolean | undefined {
    const known = this.#existence.get(identifier) ?? this.resolver.existsSync(identifier);
    if (known !== undefined || this.#probes.has(identifier)) return known;
    const answer = this.resolver.exists(identifier, { signal: this.#closing.signal }).catch(() => false);
    this.#await(this.#probes, identifier, answer, (exists) => this.#existence.set(identifier, exists));
    return undefined;
  }

  /** Reads a layer afresh, without keeping it. */
  read(identifier: string): Layer | Error | Promise<Layer | Error> {
    let counted = 0;
    const onProgress = (loaded: number) => {
      this.progress.bytesRead += loaded - counted;
      counted = loaded;
      this.listener.onProgress();
    };
    const { formats, reviseLayer } = this.options;
    const revise = (read: Layer | Error) => reviseLayer?.(identifier, read) ?? read;
    try {
      const layer = openLayerSoon(identifier, this.resolver, { formats, signal: this.#closing.signal, onProgress });
      return layer instanceof Promise ? layer.catch(asError).then(revise) : revise(layer);
    } catch (error) {
      return revise(asError(error));
    }
  }

  /** Takes a layer that the caller made or read. */
  add(layer: Layer): Layer {
    this.#layers.set(layer.identifier, layer);
    if (!this.#subscriptions.has(layer)) this.#subscriptions.set(layer, layer.subscribe(this.listener.onEdit));
    return layer;
  }

  /** Takes the outcome of reading a layer again. A layer that was read before stays the same object, and survives a failure. */
  replace(identifier: string, fresh: Layer | Error): void {
    const layer = this.#layers.get(identifier);
    this.#existence.clear();
    if (!(layer instanceof Layer)) this.#keep(identifier, fresh);
    else if (fresh instanceof Layer) copyLayer(fresh, layer);
  }

  /** Cancels what is on its way, and stops listening to the layers. */
  close(): void {
    this.#closing.abort();
    for (const unsubscribe of this.#subscriptions.values()) unsubscribe();
  }

  #keep(identifier: string, layer: Layer | Error): void {
    if (layer instanceof Layer) this.add(layer);
    this.#layers.set(identifier, layer);
    this.progress.layersRead++;
    this.listener.onProgress();
  }

  #await<T>(
    pending: Map<string, Promise<void>>,
    identifier: string,
    answer: Promise<T>,
    keep: (value: T) => void,
  ): void {
    const arrive = (value: T) => {
      pending.delete(identifier);
      if (this.#closing.signal.aborted) return;
      keep(value);
      this.listener.onArrival(identifier);
    };
    pending.set(identifier, answer.then(arrive));
  }
}

function asError(error: unknown): Error {
  return error instanceof Error ? error : new Error(String(error));
}
