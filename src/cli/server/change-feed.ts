import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { WebSocketServer } from 'ws';
import { FileWatcher } from './file-watcher.ts';

/** Tells open pages, over WebSockets, which of the files that they asked for have changed. */
export class ChangeFeed {
  private readonly sockets = new WebSocketServer({ noServer: true });
  private readonly files: FileWatcher;

  constructor(onChange: () => void) {
    this.files = new FileWatcher((changed) => {
      onChange();
      for (const page of this.sockets.clients) page.send(JSON.stringify(changed));
    });
  }

  /** The file need not exist yet. */
  follow(file: string): void {
    this.files.follow(file);
  }

  subscribe(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    this.sockets.handleUpgrade(request, socket, head, (page) => page.on('error', () => page.terminate()));
  }

  close(): void {
    this.files.close();
    for (const page of this.sockets.clients) page.terminate();
  }
}
