import { readdirSync, readFileSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { mutate, seededRandom } from '../../../usd/formats/testing/mutate.ts';
import { ALL_DECODERS } from './all-decoders.ts';
import { decodeImage } from './decode-image.ts';
import { ImageError } from './shared/image-error.ts';

/** As in usd/formats/fuzz.test.ts. */
const INPUTS = Number(process.env.FUZZ_INPUTS ?? (import.meta.env.MODE === 'fuzz' ? 20_000 : 150));
const FIRST_SEED = Number(process.env.FUZZ_SEED ?? 0);

const FOLDER = new URL('fixtures/kinds/', import.meta.url);

test.each(['exr', 'tif', 'dds', 'ktx2', '16-bits.png'])(
  'mutated %s files give a whole image or a typed error',
  { timeout: 30_000 + 50 * INPUTS },
  async (ending) => {
    const names = readdirSync(FOLDER).filter((name) => name.endsWith(ending));
    const samples = names.map((name) => new Uint8Array(readFileSync(new URL(name, FOLDER))));
    const faults = [];
    for (let seed = FIRST_SEED; seed < FIRST_SEED + INPUTS; seed++) {
      const bytes = mutate(samples[seed % samples.length], true, seededRandom(seed));
      try {
        const { width, height, data } = (await decodeImage({ name: 'image', bytes }, ALL_DECODERS)).image;
        if (data.length !== width * height * 4) faults.push(`seed ${seed}: ${data.length} values`);
      } catch (error) {
        if (!(error instanceof ImageError)) faults.push(`seed ${seed}: ${error}`);
      }
      if (seed % 100 === 0) await setImmediate();
    }
    expect(faults).toEqual([]);
  },
);
