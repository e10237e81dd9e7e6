import type { WebGPURenderer } from 'three/webgpu';
import type { RenderDelegateOptions } from '../../delegate/render-delegate.ts';
import { ImageDecoder } from '../decoder/image-decoder.ts';
import type { DomeFormat } from '../dome/dome-formats.ts';
import { ByteMeter } from '../gpu/byte-meter.ts';
import { textureSizeLimit } from '../gpu/create-renderer.ts';
import type { ImageFile } from '../images/decode-image.ts';
import { AssetCache, type AssetHandle, type AssetRequest, type LoadedAsset } from './asset-cache.ts';
import { createDomeTexture, type DomeTexture } from './dome-texture.ts';
import {
  FIRST_TILE,
  type ImageRequest,
  type ImageTexture,
  TILE_COLUMNS,
  TILE_ROWS,
  uploadImage,
} from './image-texture.ts';

/** Bounds the memory that decoded images take on their way to the GPU. */
const LOADS_AT_ONCE = 6;

const cannotRead = (name: string, reason: string) => `Cannot read the ${name}: ${reason}`;

/** The textures of a scene: read through the host, decoded in a worker, and shared by those who ask for the same. */
export class TextureStore {
  readonly meter = new ByteMeter();
  readonly cache: AssetCache;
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

  /** Nothing for a path that did not resolve, which imaging reports. */
  image({ asset, wrap, ...decoding }: ImageRequest, path: string): AssetHandle<ImageTexture> | undefined {
    const options = { ...decoding, sizeLimit: textureSizeLimit(this.renderer) };
    const { identifier } = asset;
    const tiles = [...(asset.tiles ?? [])].filter(
      ([tile]) => tile >= FIRST_TILE && tile < FIRST_TILE + TILE_COLUMNS * TILE_ROWS,
    );
    const key = JSON.stringify([identifier, tiles, wrap, decoding]);
    if (tiles.length > 0) {
      return this.acquire(
        `texture ${asset.assetPath}`,
        { key, path, identifiers: tiles.map(([, file]) => file) },
        async (files) => {
          const { texture, errors } = await this.decoder.run((worker) => worker.tiles(files, options));
          if (!texture) throw new Error(errors.get(0));
          const decoded = tiles.filter((_, index) => !errors.has(index)).map(([tile]) => tile);
          const warnings = [...errors].map(([index, reason]) => cannotRead(`texture ${files[index].name}`, reason));
          return { ...uploadImage(this.renderer, texture, wrap, decoded), warnings };
        },
      );
    }
    if (identifier === undefined) return undefined;
    return this.acquire(`texture ${asset.assetPath}`, { key, path, identifiers: [identifier] }, async ([file]) =>
      uploadImage(this.renderer, await this.decoder.run((worker) => worker.texture(file, options)), wrap),
    );
  }

  /** With no file, the built-in sky. */
  dome(file?: { identifier: string; assetPath: string; format: DomeFormat; path: string }): AssetHandle<DomeTexture> {
    const key = JSON.stringify(['dome', file?.identifier, file?.format]);
    const request = { key, path: file?.path, identifiers: file ? [file.identifier] : [] };
    const sizeLimit = textureSizeLimit(this.renderer);
    return this.acquire(file ? `texture ${file.assetPath}` : 'default dome', request, async ([image]) =>
      createDomeTexture(
        await this.decoder.run((worker) => (file ? worker.dome(image, file.format, sizeLimit) : worker.builtInDome())),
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

  private acquire<Value extends LoadedAsset>(
    name: string,
    { identifiers, ...request }: Omit<AssetRequest<Value>, 'load'> & { identifiers: string[] },
    make: (files: ImageFile[]) => Promise<Value>,
  ): AssetHandle<Value> {
    const read = async (identifier: string) => ({ name: identifier, bytes: await this.readAsset(identifier) });
    const work = async () => {
      const files = this.isDisposed ? [] : await Promise.all(identifiers.map(read));
      if (this.isDisposed) throw new Error('the scene was closed');
      return make(files);
    };
    const load = () =>
      this.inTurn(work).catch((error: unknown) => {
        throw new Error(cannotRead(name, error instanceof Error ? error.message : String(error)));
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
