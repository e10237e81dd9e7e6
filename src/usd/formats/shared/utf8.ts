const strict = /* @__PURE__ */ new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** USD strings are bytes. One that is not UTF-8 travels as this plus its value, a lone surrogate, so that it survives. */
const RAW_BYTE = 0xdc00;
export const RAW_BYTES = /[\udc80-\udcff]/u;

/** `undefined` if the bytes are not UTF-8. */
export function tryDecodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return strict.decode(bytes);
  } catch {
    return undefined;
  }
}

/** Keeps bytes that are not UTF-8, for `encodeUtf8` to give back. */
export function decodeUtf8(bytes: Uint8Array): string {
  const whole = tryDecodeUtf8(bytes);
  if (whole !== undefined) return whole;
  let text = '';
  for (let at = 0; at < bytes.length; ) {
    const lead = bytes[at];
    const length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : lead >= 0xc0 ? 2 : 1;
    const character = lead < 0x80 ? String.fromCharCode(lead) : tryDecodeUtf8(bytes.subarray(at, at + length));
    text += character ?? String.fromCharCode(RAW_BYTE + lead);
    at += character ? length : 1;
  }
  return text;
}

export function encodeUtf8(text: string): Uint8Array {
  const encoder = new TextEncoder();
  if (!RAW_BYTES.test(text)) return encoder.encode(text);
  return Uint8Array.from(
    [...text].flatMap((character) =>
      RAW_BYTES.test(character) ? [character.charCodeAt(0) - RAW_BYTE] : [...encoder.encode(character)],
    ),
  );
}
