import { AssetError } from './asset-error.ts';

export interface RequestOptions {
  /** Makes the requests, for instance to add headers or to ask before contacting a host. A `NotAllowedError` from it gives the reason for a refusal. */
  fetch?: (url: string, init: RequestInit) => Promise<Response>;
  /** Milliseconds without a byte after which a download has failed. 30,000 by default. */
  stallTimeout?: number;
}

export interface AssetRequest {
  /** What errors call the file. */
  identifier: string;
  /** May hold a secret in its query. */
  url: string;
  method: 'GET' | 'HEAD';
  signal: AbortSignal | undefined;
}

const MAX_RETRIES = 4;
const MAX_RETRY_DELAY_MS = 60_000;

/** In milliseconds. Nothing unless the server is busy, and will soon be worth asking again. */
function retryDelayOf({ status, headers }: Response, retries: number): number | undefined {
  if ((status !== 429 && status !== 503) || retries === MAX_RETRIES) return undefined;
  const header = headers.get('retry-after') ?? '';
  const stated = /^\d+$/.test(header) ? 1000 * Number(header) : Date.parse(header) - Date.now();
  const delay = Number.isNaN(stated) ? 250 * 2 ** retries : stated;
  return delay <= MAX_RETRY_DELAY_MS ? delay : undefined;
}

function sleep(milliseconds: number, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve) => {
    const wake = () => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', wake);
      resolve();
    };
    const timer = setTimeout(wake, milliseconds);
    signal?.addEventListener('abort', wake);
  });
}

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

/** Requests that wait for a busy server, give up on a stalled one, and fail with an `AssetError`. */
export class UrlRequests {
  /** Browsers queue requests, so one has stalled only if none has had a byte. */
  private lastActivity = 0;

  constructor(private readonly options: RequestOptions) {}

  /** `use` gets a successful response, and reads as much of it as it needs. */
  async send<T>(request: AssetRequest, use: (response: Response) => Promise<T>): Promise<T> {
    for (let retries = 0; ; retries++) {
      const outcome = await this.sendOnce(request, async (response) => {
        if (response.ok) return { result: await use(response) };
        const delay = retryDelayOf(response, retries);
        if (delay === undefined) throw describeStatus(response, request.identifier);
        return delay;
      });
      if (typeof outcome !== 'number') return outcome.result;
      await sleep(outcome, request.signal);
      request.signal?.throwIfAborted();
    }
  }

  async readBody(
    response: Response,
    onProgress?: (loaded: number, total: number | undefined) => void,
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
      this.lastActivity = Date.now();
      onProgress?.(loaded, stated >= loaded ? stated : undefined);
    }
    return loaded === bytes.length ? bytes : bytes.slice(0, loaded);
  }

  private async sendOnce<T>(
    { identifier, url, method, signal }: AssetRequest,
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
        throw new AssetError('forbidden', identifier, cause.message, { cause });
      if (stall.signal.aborted)
        reason = `The download stalled: nothing arrived for ${stallTimeout / 1000} seconds. Check the connection and try again.`;
      throw new AssetError('network', identifier, reason, { cause });
    } finally {
      clearInterval(watchdog);
    }
  }
}
