import type { Session } from '../../viewer/index.ts';
import type { OpenOptions } from '../../worker/client/index.ts';
import { IS_LOCAL } from './local-server.ts';

export const SAMPLE_URL = new URL('sample/scene.usda', location.href).href;

/** Opens a URL, which may be relative to the page, as may `options.sessionLayer`. */
export async function openUrl(session: Session, url: string, options: OpenOptions = {}): Promise<void> {
  const invalid = [url, options.sessionLayer ?? ''].find((each) => !URL.canParse(each, location.href));
  if (invalid !== undefined) return session.close({ name: url, error: `${invalid} is not a valid URL.` });
  const { href, origin } = new URL(url, location.href);
  const sessionLayer = options.sessionLayer && new URL(options.sessionLayer, location.href).href;
  return session.open({ url: href, local: IS_LOCAL && origin === location.origin }, { ...options, sessionLayer });
}
