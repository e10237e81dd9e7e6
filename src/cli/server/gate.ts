import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

/** Cookies ignore ports, so each server needs a name of its own. */
const cookiePrefix = ({ socket }: IncomingMessage) => `usdlens-${socket.localPort}=`;

/**
 * Lets in only the browser that was given the token. The first request brings it in the URL, and a cookie carries it
 * from then on, so that the page can drop it from its address.
 */
export class Gate {
  readonly token = randomBytes(24).toString('base64url');

  /** Why the request is refused, or undefined if it may go on. */
  refusal(request: IncomingMessage, givenToken: string | null = null): string | undefined {
    const { host = '', origin, cookie = '' } = request.headers;
    const port = request.socket.localPort;
    // Another name for this address is a site that has rebound its DNS to us.
    if (host !== `127.0.0.1:${port}` && host !== `localhost:${port}`) return 'This host name is not served.';
    if (origin !== undefined && origin !== `http://${host}`) return 'Requests from other sites are not served.';

    const prefix = cookiePrefix(request);
    const stored = cookie.split(/;\s*/).find((entry) => entry.startsWith(prefix));
    if (this.isToken(givenToken) || this.isToken(stored?.slice(prefix.length))) return undefined;
    return 'The access token is missing or old. Open the whole address that usdlens printed.';
  }

  /** For the answer to a request that was let in. */
  cookie(request: IncomingMessage): string {
    return `${cookiePrefix(request)}${this.token}; Path=/; HttpOnly; SameSite=Strict`;
  }

  private isToken(candidate: string | null | undefined): boolean {
    const [given, expected] = [Buffer.from(candidate ?? ''), Buffer.from(this.token)];
    return given.length === expected.length && timingSafeEqual(given, expected);
  }
}
