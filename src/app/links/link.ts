import type { Edit } from '../../worker/edits/index.ts';
import { selectedPrims, useSelection } from '../selection/store.ts';
import { useSession } from '../session/index.ts';
import { stageRangeOf, useTime } from '../timeline/store.ts';
import { cameraToLink, useViewport } from '../viewport/index.ts';
import { withoutSecrets } from './without-secrets.ts';

export const SAMPLE_URL = new URL('sample/scene.usda', location.href).href;

/** Parameters about the page, and not the stage, which stay as they were given. */
const PAGE_PARAMETERS = ['backend', 'renderer', 'norender', 'config', 'defaultsettings'];
/** A larger selection would pass the length of URL that servers accept. */
const MAX_LINKED_PRIMS = 40;

/** Without secrets, and relative if it lies under the page. */
function linkedUrl(url: string): string {
  const [safe, folder] = [withoutSecrets(url), new URL('.', location.href).href];
  return safe.startsWith(folder) ? safe.slice(folder.length).replace(/^(?=[^/]*:|\/)/, './') : safe;
}

function variantChoices(edits: readonly Edit[]): string[] {
  const choices = new Map<string, string>();
  for (const edit of edits) if (edit.kind === 'variant') choices.set(`${edit.path}{${edit.set}`, edit.variant);
  return [...choices].flatMap(([set, variant]) => (variant ? `${set}=${variant}}` : []));
}

/** A switch is `true`. What is `false`, empty or absent is left out. */
function viewParameters(): [name: string, value: string | number | boolean | undefined][] {
  const { source, options, info, edits } = useSession.getState();
  if (!source || !('url' in source)) return [];
  const { settledTime, begin, end } = useTime.getState();
  const { complexity, bboxStandin } = useViewport.getState();
  const range = stageRangeOf(info);
  const paths = selectedPrims().slice(0, MAX_LINKED_PRIMS);
  return [
    ['file', source.url !== SAMPLE_URL && linkedUrl(source.url)],
    ['sessionLayer', options.sessionLayer && linkedUrl(options.sessionLayer)],
    ['mask', options.mask?.join()],
    ['mute', options.mute],
    ['unloaded', options.unloaded],
    ['bboxStandin', bboxStandin],
    ...variantChoices(edits).map((choice): [string, string] => ['variant', choice]),
    ['select', paths.join()],
    ['camera', cameraToLink()],
    ['complexity', complexity !== 'auto' && complexity],
    ['ff', begin !== range.begin && begin],
    ['lf', end !== range.end && end],
    ['cf', settledTime !== begin && settledTime],
  ];
}

/** The address of this page with all that it takes to show the same view again. */
export function currentLink(): string {
  const given = new URLSearchParams(location.search);
  const kept = PAGE_PARAMETERS.map((name) => [name, given.get(name) || given.has(name)] as const);
  // Slashes, commas and colons need no escape in a query, and paths read better with them.
  const encode = (value: string | number) => encodeURIComponent(value).replace(/%2F|%2C|%3A/g, decodeURIComponent);
  const search = [...viewParameters(), ...kept].flatMap(([name, value]) => {
    if (value === undefined || value === false || value === '') return [];
    return value === true ? name : `${name}=${encode(value)}`;
  });
  return location.origin + location.pathname + (search.length > 0 ? `?${search.join('&')}` : '');
}

const ADDRESS_DELAY_MS = 300;

function writeAddress() {
  const { source, options, status } = useSession.getState();
  if (status === 'loading' || status === 'failed') return;
  // The history entry keeps the full URLs, so that reloading this tab still works.
  const state = source && 'url' in source ? { file: source.url, sessionLayer: options.sessionLayer } : null;
  const link = currentLink();
  if (link !== location.href) history.replaceState(state, '', link);
}

/** From now on, keeps the address bar a link to the view. */
export function followViewInAddress() {
  let isScheduled = false;
  const schedule = () => {
    if (isScheduled) return;
    isScheduled = true;
    setTimeout(() => {
      isScheduled = false;
      writeAddress();
    }, ADDRESS_DELAY_MS);
  };
  for (const store of [useSession, useSelection, useTime, useViewport]) store.subscribe(schedule);
  schedule();
}
