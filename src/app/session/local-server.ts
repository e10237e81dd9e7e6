/** Whether the page is served by `usdlens view`, which marks it so. */
export const IS_LOCAL = globalThis.document?.querySelector('meta[name="usdlens-local"]') != null;

/** Calls `onChange` whenever `usdlens view` sees that a file of the scene was saved. */
export function followLocalChanges(onChange: () => void): void {
  if (!IS_LOCAL) return;
  // The cookie carries the token from here on, and a copied address must not.
  const address = new URL(location.href);
  address.searchParams.delete('token');
  history.replaceState(history.state, '', address);
  new EventSource('changes').addEventListener('message', onChange);
}
