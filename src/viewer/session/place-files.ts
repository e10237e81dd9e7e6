/** Files by paths such as `/Asset/scene.usda`. */
export type FileSet = ReadonlyMap<string, Blob>;

export interface Placement {
  /** Where each added file goes. */
  places: Map<string, string>;
  /** The added files that match one of the stage's. */
  matched: Set<string>;
  /** Added files that match several, with the places that they could go to. */
  unsure: Map<string, string[]>;
}

const namesOf = (path: string) => path.split('/').slice(1);
const fold = (name: string) => name.normalize('NFC').toLowerCase();

/** Where `path` goes if it is the file `wanted`, or one of its tiles or clips: one must be the end of the other. */
function placeAs(path: string, wanted: string): string | undefined {
  const [own, theirs] = [namesOf(path).reverse(), namesOf(wanted).reverse()];
  const pieces = fold(theirs[0]).split(/<udim>|#+/);
  const pattern = new RegExp(`^${pieces.map((piece) => piece.replace(/\W/g, '\\$&')).join('-?\\d+')}$`);
  const foldersAgree = own.slice(1, theirs.length).every((name, at) => fold(name) === fold(theirs[at + 1]));
  if (!foldersAgree || !pattern.test(fold(own[0]))) return undefined;
  return pieces.length > 1 ? wanted.replace(/[^/]*$/, () => own[0]) : wanted;
}

function sharedFolders(a: string, b: string): number {
  const [first, second] = [namesOf(a).slice(0, -1), namesOf(b).slice(0, -1)];
  const differing = first.findIndex((name, at) => name !== second[at]);
  return differing < 0 ? first.length : differing;
}

/** Where `path` lies if the file `from` is really at `to`. A path above `from` climbs as far above `to`. */
function beside(path: string, [from, to]: readonly [string, string]): string {
  const shared = sharedFolders(path, from);
  const climb = namesOf(from).length - shared;
  return `/${[...namesOf(to).slice(0, -climb), ...namesOf(path).slice(shared)].join('/')}`;
}

/** Names that differ only in their numbers may be tiles or clips of one set. */
const familyOf = (path: string) => fold(path.replace(/.*\//, '')).replace(/<udim>|[-#\d]/g, '');

/**
 * Finds the places of newly dropped files among those that a stage uses or lacks. A browser does not tell where they lay
 * on disk, so a file that matches one of `wanted` goes there, and takes its neighbours along. No file goes to two places.
 */
export function placeFiles(added: readonly string[], wanted: readonly string[]): Placement {
  const families = new Map<string, string[]>();
  for (const path of wanted) families.set(familyOf(path), [...(families.get(familyOf(path)) ?? []), path]);
  const matchesOf = (path: string) => {
    const all = [...new Set(families.get(familyOf(path))?.flatMap((each) => placeAs(path, each) ?? []))];
    const lengthOf = (place: string) => Math.min(namesOf(place).length, namesOf(path).length);
    return all.filter((place) => all.every((other) => lengthOf(other) <= lengthOf(place)));
  };
  // Of two files that match one place, the less deep is the likelier.
  const matches = new Map(
    added.toSorted((a, b) => namesOf(a).length - namesOf(b).length).map((path) => [path, matchesOf(path)]),
  );

  const placement: Placement = { places: new Map(), matched: new Set(), unsure: new Map() };
  const taken = new Set<string>();
  const put = (path: string, place: string) => {
    if (taken.has(place)) return;
    taken.add(place);
    placement.places.set(path, place);
    if (matches.get(path)?.includes(place)) placement.matched.add(path);
  };
  for (const [path, places] of matches) if (places.length === 1) put(path, places[0]);
  const anchors = [
    ...new Map([...placement.places].map((anchor) => [anchor[0].replace(/[^/]*$/, ''), anchor])).values(),
  ];
  for (const [path, places] of matches) {
    if (placement.places.has(path)) continue;
    const [nearest] = anchors.toSorted(([a], [b]) => sharedFolders(path, b) - sharedFolders(path, a));
    const place = nearest ? beside(path, nearest) : path;
    if (places.length > 1 && !(nearest && places.includes(place))) placement.unsure.set(path, places);
    else put(path, place);
  }
  return placement;
}
