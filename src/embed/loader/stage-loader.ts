import { Loader } from 'three';
import { createUrlResolver } from '../../usd/ar/index.ts';
import { Stage } from '../../usd/stage/index.ts';
import { StageObject } from './stage-object.ts';

/** Loads `.usda`, `.usdc`, `.usd` and `.usdz`, with every file that they name, at the stage's start time. */
export class StageLoader extends Loader<StageObject> {
  override load(
    url: string,
    onLoad: (object: StageObject) => void,
    onProgress?: (event: ProgressEvent) => void,
    onError: (error: unknown) => void = console.error,
  ): void {
    this.manager.itemStart(url);
    const fail = (error: unknown) => {
      onError(error);
      this.manager.itemError(url);
    };
    void this.open(url, onProgress)
      .then(onLoad)
      .catch(fail)
      .finally(() => this.manager.itemEnd(url));
  }

  private async open(url: string, onProgress?: (event: ProgressEvent) => void): Promise<StageObject> {
    const baseUrl = new URL(this.path + url, globalThis.location?.href).href;
    const { requestHeader: headers, withCredentials } = this;
    const fetchAsset: typeof fetch = (input, init) => {
      const address = this.manager.resolveURL(String(input));
      // Headers may hold a token, which must not follow a scene's asset paths to another host.
      const isOwnHost = new URL(address, baseUrl).origin === new URL(baseUrl).origin;
      return fetch(
        address,
        isOwnHost ? { ...init, headers, credentials: withCredentials ? 'include' : 'same-origin' } : init,
      );
    };
    const stage = await Stage.open(baseUrl, {
      resolver: createUrlResolver({ baseUrl, forgiving: true, fetch: fetchAsset }),
      onProgress: ({ bytesRead }) => {
        if (typeof ProgressEvent !== 'undefined') onProgress?.(new ProgressEvent('progress', { loaded: bytesRead }));
      },
    });
    const object = new StageObject(stage);
    await object.setTime(stage.startTimeCode);
    return object;
  }
}
