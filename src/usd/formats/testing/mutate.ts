/** Whole numbers below a bound, the same for the same seed. */
export function seededRandom(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (bound: number) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % bound;
  };
}

type Random = ReturnType<typeof seededRandom>;

const EDGE_BYTES = [0, 1, 8, 0x7f, 0x80, 0xff];
const FRAGMENTS =
  `( ) [ ] { } < > @ @@@ " """ \\ \` \${ // /* # . .. : ; , = - ~ % * None nan 1e999 -0 99999999999999999999 é __proto__ \n`.split(
    ' ',
  );

/** Keeps the length, since offsets hold a binary file together, but for an occasional cut. */
function mutateBinary(bytes: number[], random: Random): void {
  const at = random(bytes.length);
  const choice = random(16);
  if (choice === 0) bytes.length = at + 1;
  else if (choice < 5) bytes[at] ^= 1 << random(8);
  else if (choice < 9) bytes[at] = random(256);
  else if (choice < 13) bytes.fill(EDGE_BYTES[random(EDGE_BYTES.length)], at, at + 1 + random(8));
  else {
    const from = random(bytes.length);
    bytes.copyWithin(at, from, from + 8);
  }
}

function mutateText(bytes: number[], random: Random): void {
  const at = random(bytes.length + 1);
  const from = random(bytes.length + 1);
  const fragment = FRAGMENTS[random(FRAGMENTS.length)];
  const choice = random(16);
  if (choice < 4) bytes.splice(at, 1 + random(8));
  else if (choice < 9) bytes.splice(at, random(2), ...new TextEncoder().encode(fragment));
  else if (choice < 10) bytes.splice(at, 0, ...new TextEncoder().encode(fragment.repeat(3000)));
  else if (choice < 13) bytes.splice(at, 0, ...bytes.slice(from, from + random(80)));
  else bytes.splice(at, 1, random(choice === 15 ? 256 : 128));
}

/** A copy of `sample` with a few faults. */
export function mutate(sample: Uint8Array, isBinary: boolean, random: Random): Uint8Array {
  const bytes = [...sample];
  for (let left = 1 + random(3); left > 0; left--) (isBinary ? mutateBinary : mutateText)(bytes, random);
  return Uint8Array.from(bytes);
}
