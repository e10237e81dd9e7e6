import type { WebGPURenderer } from 'three/webgpu';
import type { RenderDelegateOptions } from '../../delegate/render-delegate.ts';
import { ImageDecoder } from '../decoder/image-decoder.ts';
import type { DomeFormat } from '../dome/dome-formats.ts';
import { ByteMeter } from '../gpu/byte-meter.ts';
import { filtersFloats, textureSizeLimit } from '../gpu/create-renderer.ts';
import type { ImageFile } from '../images/decode-image.ts';
import type { Decoding } from '../images/prepare-texture.ts';
import { AssetCache, type AssetHandle, type AssetRequest, type LoadedAsset } from './asset-cache.ts';
import { createDomeTexture, type DomeTexture } from './dome-texture.ts';
import { ImageStack } from './image-stack.ts';
import { type ImageRequest, type ImageTexture, uploadImage } from './image-texture.ts';

/** Bounds the memory that decoded images take on their way to the GPU. */
const LOADS_AT_ONCE = 6;

const cannotRead = (name: string, error: unknown) =>
  `Cannot read the ${name}: ${error instanceof Error ? error.message : String(error)}`;

const CLOSED = 'the scene was closed';

const blankTexture = () => ({ width: 1, height: 1, pixels: new Uint8Array(4), srgb: false });

interface DomeFile extends Pick<Decoding, 'colorSpace'> {
  identifier: string;
  assetPath: string;
  format: DomeFormat;
  path: string;
}

/** The textures of a scene: read through the host, decoded in a worker, and shared by those who ask for the same. */
export class TextureStore {
  readonly meter = new ByteMeter();
  readonly cache: AssetCache;
  /** How many of a shader's textures the lights need. Materials have the rest. */
  takenByLights = 0;
  private readonly decoder = new ImageDecoder();
  private readonly lanes: Promise<unknown>[] = Array.from({ length: LOADS_AT_ONCE }, () => Promise.resolve());
  private loadCount = 0;
  private isDisposed = false;

  constructor(
    private readonly renderer: WebGPURenderer,
    private readonly readAsset: RenderDelegateOptions['readAsset'],
    onChange: () => void,
  ) {
    this.cache = new AssetCache(this.meter, onChange);
  }

  /** Nothing for a path that did not resolve, which imaging reports. A light's image always has four channels. */
  image(request: ImageRequest, path: string, { isForLight = false } = {}): AssetHandle<ImageTexture> | undefined {
    const { asset, wrap, ...decoding } = request;
    const { identifier } = asset;
    if (asset.tiles?.size) return this.stack([request], path);
    if (identifier === undefined) return undefined;
    const options = { ...decoding, ...this.limits, ...(isForLight && { takesFloats: false }) };
    const key = JSON.stringify([identifier, wrap, options]);
    return this.acquire(`texture ${asset.assetPath}`, { key, path, identifiers: [identifier] }, async (files) =>
      uploadImage(this.renderer, await this.decoder.run(files, (worker) => worker.texture(files[0], options)), wrap),
    );
  }

  /** One texture with a layer for each image, or for each tile of a UDIM set. A file that fails takes no other with it. */
  stack(requests: readonly ImageRequest[], path: string): AssetHandle<ImageTexture> {
    const stack = new ImageStack(requests);
    return this.acquire('textures', { key: stack.key, path, identifiers: [] }, async () => {
      const warnings: string[] = [];
      const reads = await Promise.allSettled(stack.layers.map(({ name }) => this.readAsset(name)));
      const files = stack.layers.flatMap((layer, index) => {
        const read = reads[index];
        if (read.status === 'fulfilled') return { ...layer, bytes: read.value };
        warnings.push(cannotRead(`texture ${layer.title}`, read.reason));
        return [];
      });
      if (this.isDisposed) throw new Error(CLOSED);
      const { texture, outcomes } = await this.decoder.run(files, (worker) => worker.layers(files, this.limits));
      const decoded = files.flatMap((file, index) => {
        const size = outcomes[index];
        if (typeof size !== 'string') return { ...file, size };
        warnings.push(cannotRead(`texture ${file.title}`, size));
        return [];
      });
      return {
        ...uploadImage(this.renderer, texture ?? blankTexture(), stack.wrap, stack.describe(decoded)),
        warnings,
      };
    });
  }

  /** With no file, the built-in sky. */
  dome(file?: DomeFile): AssetHandle<DomeTexture> {
    const key = JSON.stringify(['dome', file?.identifier, file?.format, file?.colorSpace]);
    const request = { key, path: file?.path, identifiers: file ? [file.identifier] : [] };
    const { sizeLimit } = this.limits;
    return this.acquire(file ? `texture ${file.assetPath}` : 'default dome', request, async (files) =>
      createDomeTexture(
        await this.decoder.run(files, (worker) =>
          file ? worker.dome(files[0], file.format, file.colorSpace, sizeLimit) : worker.builtInDome(),
        ),
      ),
    );
  }

  /** A file that is no image, such as an IES profile. `kind` names it in messages. */
  file<Value extends LoadedAsset>(
    kind: string,
    { identifier, assetPath, path }: { identifier: string; assetPath: string; path: string },
    parse: (bytes: Uint8Array) => Value,
  ): AssetHandle<Value> {
    const request = { key: JSON.stringify([kind, identifier]), path, identifiers: [identifier] };
    return this.acquire(`${kind} ${assetPath}`, request, async ([{ bytes }]) => parse(bytes));
  }

  /** Call it once every handle is released. */
  dispose(): void {
    this.isDisposed = true;
    this.decoder.stop();
  }

  private get limits() {
    return { sizeLimit: textureSizeLimit(this.renderer), takesFloats: filtersFloats(this.renderer) };
  }

  private acquire<Value extends LoadedAsset>(
    name: string,
    { identifiers, ...request }: Omit<AssetRequest<Value>, 'load'> & { identifiers: string[] },
    make: (files: ImageFile[]) => Promise<Value>,
  ): AssetHandle<Value> {
    const read = async (identifier: string) => ({ name: identifier, bytes: await this.readAsset(identifier) });
    const work = async () => {
      const files = this.isDisposed ? [] : await Promise.all(identifiers.map(read));
      if (this.isDisposed) throw new Error(CLOSED);
      return make(files);
    };
    const load = () =>
      this.inTurn(work).catch((error: unknown) => {
        throw new Error(cannotRead(name, error));
      });
    return this.cache.acquire({ ...request, load });
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const lane = this.loadCount++ % LOADS_AT_ONCE;
    const result = this.lanes[lane].then(work);
    this.lanes[lane] = Promise.allSettled([result]).then(() => undefined);
    return result;
  }
}
