/** The query parameters of signed URLs and of bearer tokens. */
const SECRET_NAME =
  /token|secret|passw|credential|auth|session|sig$|signature|key|^jwt$|^code$|^policy$|^x-(amz|goog)-/i;

/** A URL that is safe to pass on: no user name, no password, and no parameter that grants access. */
export function withoutSecrets(address: string): string {
  const url = Object.assign(new URL(address), { username: '', password: '', hash: '' });
  for (const name of [...url.searchParams.keys()]) if (SECRET_NAME.test(name)) url.searchParams.delete(name);
  return url.href;
}
