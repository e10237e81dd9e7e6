import {
  createMemoryResolver,
  createUrlResolver,
  type Resolver,
  type SchemeResolver,
  UrlSource,
} from '../usd/ar/index.ts';
import type { StageSource } from './protocol.ts';

/** A `fetch` that reaches only `allowed`, and adds the origins that it refuses to `blocked`. */
function guardFetch(allowed: readonly string[], blocked: Set<string>): typeof fetch {
  return (input, init) => {
    const { origin } = new URL(input instanceof Request ? input.url : input);
    if (allowed.includes(origin)) return fetch(input, init);
    blocked.add(origin);
    const refusal = `a scene from your disk may not use the network until you allow ${origin}`;
    return Promise.reject(new DOMException(refusal, 'NotAllowedError'));
  };
}

/** Passes on the reason that `usdlens view` gives for a refusal. */
function withReasonsOf(origin: string, request: typeof fetch): typeof fetch {
  return async (input, init) => {
    const response = await request(input, init);
    if (response.status !== 403 || !response.url.startsWith(`${origin}/`)) return response;
    throw new DOMException(await response.text(), 'NotAllowedError');
  };
}

/** The resolver for a source. One from the user's disk reaches no host but those allowed. */
export function resolverFor(
  source: StageSource,
  allowedOrigins: readonly string[],
  blocked: Set<string>,
  resolvers: readonly SchemeResolver[] = [],
): Resolver {
  if ('files' in source) {
    const web = new UrlSource({ baseUrl: location.href, fetch: guardFetch(allowedOrigins, blocked) });
    return createMemoryResolver(source.files, { forgiving: true, resolvers: [...resolvers, web] });
  }
  const { origin } = new URL(source.url);
  const guarded = source.local ? withReasonsOf(origin, guardFetch([origin, ...allowedOrigins], blocked)) : undefined;
  return createUrlResolver({ baseUrl: source.url, forgiving: true, fetch: guarded, resolvers });
}
