import { readFileSync } from 'node:fs';

/** The crates among the fixtures were saved by OpenUSD from the text layers of the same name. */
export const fixture = (name: string) => new Uint8Array(readFileSync(new URL(`../fixtures/${name}`, import.meta.url)));
export const fixtureText = (name: string) => new TextDecoder().decode(fixture(name));

export const utf8 = (text: string) => new TextEncoder().encode(text);

/** A text layer whose one prim, `/A`, holds `body`. */
export const layerWith = (body: string) => `#usda 1.0\ndef "A"\n{\n${body}\n}\n`;
