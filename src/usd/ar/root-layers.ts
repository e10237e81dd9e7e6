import { isLayerName } from './asset-paths.ts';

/** What archivers and file managers leave among a folder's files. */
const CLUTTER = /(?:^|\/)(?:__MACOSX\/|\._|\.git\/)/;
const ROOT_NAMES = ['root', 'main', 'scene', 'stage', 'index'];
const PART_NAME = /(?:^|[._ -])(?:payload|geo|geom|geometry|mtl|materials?|looks?|contents|manifest|topology)$/;

function rate(path: string): number {
  const [file, ...folders] = path.toLowerCase().split('/').reverse();
  const stem = file.slice(0, file.lastIndexOf('.'));
  if (folders[0] === stem) return 3;
  return ROOT_NAMES.includes(stem) ? 2 : PART_NAME.test(stem) ? 0 : 1;
}

/**
 * The files of a folder that could be its root layer, judged by their names. One result needs no question to the user;
 * several are equally likely; none means that there is no layer. The least deep win, and among them one that is named
 * after its folder.
 */
export function findRootLayers(paths: Iterable<string>): string[] {
  let best: string[] = [];
  let bestScore = -Infinity;
  for (const path of paths) {
    if (!isLayerName(path) || CLUTTER.test(path)) continue;
    const score = rate(path) - 4 * path.split('/').length;
    if (score > bestScore) [best, bestScore] = [[], score];
    if (score === bestScore) best.push(path);
  }
  return best;
}
