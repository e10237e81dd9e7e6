import { decodeText } from '../shared/text-encoding.ts';

/** Whether the content is XML with a `materialx` element near its start. */
export function isMaterialX(bytes: Uint8Array): boolean {
  return /^\s*<[\s\S]*?(?<=<)materialx\b/.test(decodeText(bytes.subarray(0, 16_384)));
}
