import { decodePercents, isAbsolutePath } from './asset-paths.ts';
import type { AssetSource } from './resolver.ts';

/** How many of the last folders of another machine's path, and of the layer's own folders, are tried. */
const MAX_TAIL = 6;
const MAX_CLIMB = 2;

const fold = (name: string) => name.normalize('NFC').toLowerCase();

/** Another machine's path as it would read from this layer: its last parts, longest first. */
function localTails(path: string): string[] {
  const parts = path
    .split('/')
    .filter((part) => part !== '' && part !== '..' && !part.endsWith(':'))
    .slice(-MAX_TAIL);
  const starts = Array.from({ length: MAX_CLIMB + 1 }, (_, climb) => `./${'../'.repeat(climb)}`);
  // A file's bare name is weak evidence, so it counts only beside the layer.
  return parts.flatMap((_, from) =>
    starts.slice(0, from === parts.length - 1 ? 1 : undefined).map((start) => start + parts.slice(from).join('/')),
  );
}

/** The identifiers that the author of `assetPath` may have meant, likeliest first. */
export function guessIdentifiers(source: AssetSource, assetPath: string, anchor: string | undefined): string[] {
  if (/^https?:/i.test(assetPath)) return [];
  const slashed = assetPath.replaceAll('\\', '/');
  const spellings = [slashed, decodePercents(slashed)];
  if (!source.list) spellings.push(slashed.normalize('NFC'), slashed.normalize('NFD'), slashed.toLowerCase());
  const tails = isAbsolutePath(slashed) && anchor ? localTails(decodePercents(slashed)) : [];
  return [...new Set([...spellings, ...tails].map((path) => source.identify(path, anchor)))];
}

/** The file that differs from `identifier` only in letter case or Unicode form. */
export function findIgnoringCase(source: AssetSource, identifier: string): string | undefined {
  const [root, ...names] = identifier.split('/');
  let places = [root];
  for (const name of names) {
    const folded = fold(name);
    places = places.flatMap((folder) => {
      const others = [...(source.list?.(`${folder}/`) ?? [])].filter(
        (other) => other !== name && fold(other) === folded,
      );
      // The name itself stays first even if it is not listed, since a folder above the scene may be closed to listing.
      return [name, ...others].map((match) => `${folder}/${match}`);
    });
  }
  return places.find((place) => source.existsSync?.(place));
}
