import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import type { ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';

export function sendText(response: ServerResponse, status: number, text: string, type = 'text/plain'): void {
  response.writeHead(status, { 'Content-Type': `${type}; charset=utf-8` }).end(text);
}

export async function sendFile(response: ServerResponse, file: string, type: string): Promise<void> {
  const found = await stat(file).catch(() => undefined);
  if (!found?.isFile()) return sendText(response, 404, 'There is no such file.');
  response.writeHead(200, { 'Content-Type': type, 'Content-Length': found.size });
  if (response.req.method === 'HEAD') response.end();
  else await pipeline(createReadStream(file), response);
}
