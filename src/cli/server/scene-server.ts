import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Reader } from '../shared/reader.ts';
import { ChangeFeed } from './change-feed.ts';
import { Gate } from './gate.ts';
import { PluginFiles } from './plugin-files.ts';
import { SceneFiles } from './scene-files.ts';
import { sendFile, sendText } from './send.ts';
import { sendViewerFile, viewerFolder } from './viewer-files.ts';

const VIEWER_PATH = '/_usdlens/';
const PORTS_TO_TRY = 100;
const WITHHELD = "It lies outside the scene's folder and holds nothing that a scene can use, so it is not served.";

const HEADERS = {
  'Cache-Control': 'no-store',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
  'X-Frame-Options': 'DENY',
};

export interface SceneServerOptions {
  /** The root layer, then any session layer. Served are the first one's folder, and the files that they name and can use. */
  layers: string[];
  /** The first port to try. Without one, any free port serves. */
  port?: number;
  /** The files of the plugins that the page is to load. */
  plugins?: string[];
  reader: Reader;
}

/**
 * Serves the viewer and one scene's files on loopback. A file's URL path is its path on disk, so that relative and
 * absolute asset paths resolve in the page as they do here.
 */
export class SceneServer {
  private readonly http: Server;
  private readonly gate = new Gate();
  private readonly viewer = viewerFolder();
  private readonly plugins: PluginFiles;
  private readonly files: SceneFiles;
  private readonly changes: ChangeFeed;

  private constructor({ layers, plugins = [], reader }: SceneServerOptions) {
    this.plugins = new PluginFiles(plugins);
    this.files = new SceneFiles(
      layers.map((layer) => resolve(layer)),
      reader,
    );
    this.changes = new ChangeFeed(() => this.files.forgetNamedFiles());
    this.http = createServer((request, response) => {
      this.answer(request, response).catch(() => {
        if (response.headersSent) response.destroy();
        else sendText(response, 400, 'The request could not be served.');
      });
    });
    this.http.on('upgrade', (request, socket, head) => {
      const isAllowed = request.url === `${VIEWER_PATH}changes` && !this.gate.refusal(request);
      if (isAllowed) this.changes.subscribe(request, socket, head);
      else socket.destroy();
    });
  }

  static async start(options: SceneServerOptions): Promise<SceneServer> {
    const { port = 0 } = options;
    const server = new SceneServer(options);
    for (let tried = 0; ; tried++) {
      try {
        await once(server.http.listen(port + tried, '127.0.0.1'), 'listening');
        return server;
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE' || tried === PORTS_TO_TRY) throw error;
      }
    }
  }

  get origin(): string {
    return `http://127.0.0.1:${(this.http.address() as AddressInfo).port}`;
  }

  get pluginUrls(): string[] {
    return this.plugins.urls.map((url) => new URL(url, this.origin + VIEWER_PATH).href);
  }

  /** The URL path at which the page finds a file. */
  urlPath(file: string): string {
    return pathToFileURL(file).pathname;
  }

  /** The address of a built page, `''` for the viewer. It holds the token, so it must be the first thing opened. */
  pageUrl(page: string, parameters = new URLSearchParams()): string {
    const query = new URLSearchParams([...parameters, ['token', this.gate.token]]);
    return `${this.origin}${VIEWER_PATH}${page}?${query.toString().replaceAll('%2F', '/')}`;
  }

  close(): void {
    this.changes.close();
    this.http.close();
    this.http.closeAllConnections();
  }

  private async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);
    const url = new URL(this.origin + request.url);
    const refusal = this.gate.refusal(request, url.searchParams.get('token'));
    if (refusal) return sendText(response, 403, refusal);
    if (url.searchParams.has('token')) response.setHeader('Set-Cookie', this.gate.cookie(request));
    if (request.method !== 'GET' && request.method !== 'HEAD') return sendText(response, 405, 'Files are only read.');
    if (!url.pathname.startsWith(VIEWER_PATH)) return this.sendSceneFile(response, url.pathname);
    const name = decodeURIComponent(url.pathname.slice(VIEWER_PATH.length));
    if (name === 'config.json')
      return sendText(response, 200, JSON.stringify({ plugins: this.plugins.urls }), 'application/json');
    const module = this.plugins.locate(name, request);
    return module ? sendFile(response, module, 'text/javascript') : sendViewerFile(response, this.viewer, name);
  }

  private async sendSceneFile(response: ServerResponse, urlPath: string): Promise<void> {
    const found = await this.files.locate(fileURLToPath(`file://${urlPath}`));
    if (found) this.changes.follow(found.file);
    // A file that the scene does not name gets the answer of a missing one, so that nothing is learnt about the disk.
    if (!found || found.isAbsent) return sendText(response, 404, 'There is no such file.');
    if (found.isWithheld) return sendText(response, 403, WITHHELD);
    if (found.place) response.setHeader('Content-Location', this.urlPath(found.place));
    // Whatever lies in the scene's folder is data: a page there must not run as ours.
    response.setHeader('Content-Security-Policy', 'sandbox');
    return sendFile(response, found.file, 'application/octet-stream');
  }
}
