/** Whether the page is served by `usdlens view`, which marks it so. */
export const IS_LOCAL = globalThis.document?.querySelector('meta[name="usdlens-local"]') != null;

const SERVER_GONE = 'usdlens view has stopped, so saved changes no longer show. Save your edits, and start it again.';

/** Calls `onChange` whenever `usdlens view` sees that a file of the scene was saved, and `onGone` when it ends. */
export function followLocalChanges(onChange: () => void, onGone: (message: string) => void): void {
  if (!IS_LOCAL) return;
  // The cookie carries the token from here on, and a copied address must not.
  const address = new URL(location.href);
  address.searchParams.delete('token');
  history.replaceState(history.state, '', address);
  // An event stream would hold one of the six connections that all tabs share.
  const socket = new WebSocket(new URL('changes', address).href.replace('http', 'ws'));
  socket.addEventListener('message', () => onChange());
  socket.addEventListener('close', () => onGone(SERVER_GONE));
}
