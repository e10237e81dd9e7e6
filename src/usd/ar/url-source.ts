import { AssetError } from './asset-error.ts';
import { createResolver } from './create-resolver.ts';
import type { AssetSource, ReadOptions, Resolver, ResolverOptions } from './resolver.ts';

export interface UrlResolverOptions extends ResolverOptions {
  /** What a path without an anchor is relative to. By default, the page's address. */
  baseUrl?: string;
  /** Makes the requests, for instance to add headers or to ask before contacting a host. A `NotAllowedError` from it gives the reason for a refusal. */
  fetch?: (url: string, init: RequestInit) => Promise<Response>;
  /** Milliseconds without a byte after which a download has failed. 30,000 by default. */
  stallTimeout?: number;
}

const URL_SCHEME = /^(?:https?|blob|data|file):/i;

/** In an asset path these are part of a name, but a URL would read them as syntax. */
const escapePath = (path: string) => path.replace(/[%#?:\\]/g, encodeURIComponent);

function describeStatus({ status, statusText }: Response, url: string): AssetError {
  if (status === 404 || status === 410)
    return new AssetError('not-found', url, `There is no such file (${status}). Check the path.`);
  if (status === 401 || status === 403)
    return new AssetError(
      'forbidden',
      url,
      `The server refused access (${status}). Sign in, or download the file and open it from disk.`,
    );
  return new AssetError('network', url, `The server answered ${`${status} ${statusText}`.trim()}. Try again later.`);
}

function describeNoAnswer(url: string): string {
  const origin = globalThis.location?.origin;
  if (!origin || url.startsWith(`${origin}/`))
    return 'The server cannot be reached. Check the connection and try again.';
  return 'The server cannot be reached, or does not allow cross-origin requests (CORS). Have it send Access-Control-Allow-Origin, or download the file and open it from disk.';
}

async function readBody(
  response: Response,
  onChunk: (loaded: number, total: number | undefined) => void,
): Promise<Uint8Array> {
  // With an encoding, the header counts the bytes on the wire, not those of the file.
  const stated = response.headers.has('content-encoding') ? 0 : Number(response.headers.get('content-length'));
  const reader = response.body?.getReader();
  let bytes = new Uint8Array(Math.min(stated || 0, 2 ** 30));
  let loaded = 0;
  for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
    if (loaded + chunk.value.length > bytes.length) {
      const larger = new Uint8Array(Math.max(2 * bytes.length, loaded + chunk.value.length));
      larger.set(bytes);
      bytes = larger;
    }
    bytes.set(chunk.value, loaded);
    loaded += chunk.value.length;
    onChunk(loaded, stated >= loaded ? stated : undefined);
  }
  return loaded === bytes.length ? bytes : bytes.slice(0, loaded);
}

class UrlSource implements AssetSource {
  /** Browsers queue requests, so one has stalled only if none has had a byte. */
  private lastActivity = 0;

  constructor(private readonly options: UrlResolverOptions) {}

  identify(assetPath: string, anchor: string | undefined): string {
    // What the caller opens is a URL already, with any query. What a layer names is a file path, unless it has a scheme.
    const isUrl = anchor === undefined || URL_SCHEME.test(assetPath);
    const path = this.options.forgiving ? assetPath.replace(/\\(?<!^\\\\?)/g, '/') : assetPath;
    try {
      const base = this.options.baseUrl ?? globalThis.location?.href;
      return new URL(isUrl ? assetPath : escapePath(path), anchor && URL_SCHEME.test(anchor) ? anchor : base).href;
    } catch {
      return assetPath;
    }
  }

  async read(url: string, { signal, onProgress }: ReadOptions = {}): Promise<Uint8Array> {
    return this.request(url, 'GET', signal, (response) => {
      if (!response.ok) throw describeStatus(response, url);
      return readBody(response, (loaded, total) => {
        this.lastActivity = Date.now();
        onProgress?.(loaded, total);
      });
    });
  }

  async exists(url: string, { signal }: ReadOptions = {}): Promise<boolean> {
    // Hosts of single-page apps answer every unknown address with their page.
    const isFile = async ({ ok, headers }: Response) => ok && !headers.get('content-type')?.startsWith('text/html');
    try {
      return await this.request(url, 'HEAD', signal, isFile);
    } catch (error) {
      if (error instanceof AssetError) return false;
      throw error;
    }
  }

  private async request<T>(
    url: string,
    method: string,
    signal: AbortSignal | undefined,
    use: (response: Response) => Promise<T>,
  ): Promise<T> {
    const { fetch = globalThis.fetch, stallTimeout = 30_000 } = this.options;
    const stall = new AbortController();
    const started = Date.now();
    const watchdog = setInterval(() => {
      if (Date.now() - Math.max(started, this.lastActivity) >= stallTimeout) stall.abort();
    }, stallTimeout / 4);
    let reason = describeNoAnswer(url);
    try {
      const response = await fetch(url, {
        method,
        signal: signal ? AbortSignal.any([signal, stall.signal]) : stall.signal,
      });
      this.lastActivity = Date.now();
      reason = 'The connection dropped before the file was complete. Try again.';
      return await use(response);
    } catch (cause) {
      signal?.throwIfAborted();
      if (cause instanceof AssetError) throw cause;
      if (cause instanceof Error && cause.name === 'NotAllowedError')
        throw new AssetError('forbidden', url, cause.message, { cause });
      if (stall.signal.aborted)
        reason = `The download stalled: nothing arrived for ${stallTimeout / 1000} seconds. Check the connection and try again.`;
      throw new AssetError('network', url, reason, { cause });
    } finally {
      clearInterval(watchdog);
    }
  }
}

/** A resolver whose identifiers are URLs. */
export function createUrlResolver(options: UrlResolverOptions = {}): Resolver {
  return createResolver(new UrlSource(options), options);
}
