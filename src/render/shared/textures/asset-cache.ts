import type { ByteMeter } from '../gpu/byte-meter.ts';
import { levelFor } from '../images/shared/mip-levels.ts';
import { type FullImage, planSharpness, type StreamedImage } from './plan-sharpness.ts';

/** Bounds the memory that files and decoded images take on their way to the GPU. */
export const LOADS_AT_ONCE = 6;
/** A plan goes through all assets, so among many it is made anew only once this share of them has arrived. */
const SHARE_BETWEEN_PLANS = 1 / 32;

/** Something on the GPU that was made from files. */
export interface LoadedAsset {
  bytes: number;
  /** Of an image. */
  full?: FullImage;
  /** Why a part of it is missing. */
  warnings?: string[];
  dispose(): void;
}

export interface AssetRequest<Value extends LoadedAsset> {
  /** Equal requests share one asset. */
  key: string;
  /** The prim to name in diagnostics. */
  path?: string;
  /** Given for an image that is held as sharp as views need. Any other asset is loaded once, and at once. */
  layerCount?: number;
  load(sharpness: number): Promise<Value>;
}

/** One user's hold on an asset. */
export interface AssetHandle<Value extends LoadedAsset> {
  readonly key: string;
  /** Absent until it has loaded, and if it failed. An image's is replaced when its sharpness changes. */
  readonly value: Value | undefined;
  /** True until there is a first value or a failure. */
  readonly isLoading: boolean;
  release(): void;
}

/** The sharpness that a view needs of images, by their keys. */
export type Needs = ReadonlyMap<string, number>;

interface Entry extends StreamedImage {
  request: AssetRequest<LoadedAsset>;
  users: number;
  /** Absent for an image until a view has been asked. */
  planned?: number;
  /** The sharpness of the last load, even if that failed. */
  tried?: number;
  /** The count of `want` calls when a view last showed it. */
  lastSeen: number;
  value?: LoadedAsset;
  error?: string;
}

const isStreamed = ({ request }: Entry) => request.layerCount !== undefined;

/** By how many mip levels the plan is coarser than the last load. */
const levelsToDrop = ({ full, planned = 0, tried = 0 }: Entry) =>
  full ? levelFor(full.size, planned) - levelFor(full.size, tried) : 0;

const isDue = (entry: Entry) => entry.planned !== undefined && (entry.tried === undefined || levelsToDrop(entry) !== 0);

/** What frees memory or lights the scene goes first, and then what the view lacks most. */
const urgencyOf = (entry: Entry) =>
  !isStreamed(entry) || levelsToDrop(entry) > 0
    ? Number.MAX_VALUE
    : Math.min(entry.need, entry.planned ?? 0, 2 ** 16) / (entry.held ?? 1);

/** Shares assets among their users, frees each with the last of them, and keeps images within a budget. */
export class AssetCache {
  private readonly entries = new Map<string, Entry>();
  private readonly views = new Map<unknown, Needs>();
  private readonly loading = new Set<Entry>();
  /** What waits for its turn, the most urgent first. */
  private due = new Set<Entry>();
  private loadsSincePlan = 0;
  private budget = Number.POSITIVE_INFINITY;
  private wantCount = 0;
  private isShort = false;
  private idle?: { promise: Promise<void>; resolve(): void };

  /** `onChange` is called when loads have ended, and when a problem comes or goes without one. */
  constructor(
    private readonly meter: ByteMeter,
    private readonly onChange: () => void,
  ) {}

  acquire<Value extends LoadedAsset>(request: AssetRequest<Value>): AssetHandle<Value> {
    const { key, layerCount = 1 } = request;
    const entry = this.entries.get(key) ?? { request, layerCount, users: 0, need: 0, lastSeen: 0 };
    this.entries.set(key, entry);
    if (entry.users++ === 0 && !isStreamed(entry)) {
      entry.planned = Number.POSITIVE_INFINITY;
      this.listDue();
      this.startLoads();
    }
    return {
      key,
      get value() {
        return entry.value as Value | undefined;
      },
      get isLoading() {
        return !entry.value && entry.error === undefined;
      },
      release: () => {
        if (--entry.users === 0) this.remove(entry);
      },
    };
  }

  /** Loads images for what `view` needs, in place of what it needed before. `budget` is in bytes, for all views. */
  want(view: unknown, needs: Needs, budget: number): void {
    this.views.set(view, needs);
    this.budget = budget;
    this.wantCount++;
    for (const [key, entry] of this.entries) {
      entry.need = Math.max(...[...this.views.values()].map((each) => each.get(key) ?? 0));
      entry.planned ??= 0;
      if (entry.need > 0) entry.lastSeen = this.wantCount;
    }
    const wasShort = this.isShort;
    this.plan();
    this.startLoads();
    if (this.isShort !== wasShort) this.onChange();
  }

  /** What the view needed stays until the memory is wanted for something else. */
  forget(view: unknown): void {
    this.views.delete(view);
  }

  /** Resolves when nothing is left to load. Absent if that is so now. */
  get pending(): Promise<void> | undefined {
    return this.idle?.promise;
  }

  get problems(): { path?: string; message: string }[] {
    const problems = [...this.entries.values()].flatMap(({ request: { path }, error, value }) =>
      [...(value?.warnings ?? []), ...(error === undefined ? [] : [error])].map((message) => ({ path, message })),
    );
    const message = `This view needs more than the texture budget of ${Math.round(this.budget / 2 ** 20)} MB, so its textures are blurred.`;
    return this.isShort ? [...problems, { message }] : problems;
  }

  private plan(): void {
    const all = [...this.entries.values()];
    const fixedBytes = all.reduce((sum, entry) => sum + (isStreamed(entry) ? 0 : (entry.value?.bytes ?? 0)), 0);
    const images = all
      .filter((entry) => isStreamed(entry) && entry.planned !== undefined && (entry.value || entry.error === undefined))
      .sort((a, b) => b.lastSeen - a.lastSeen);
    // Domes cannot give way, but must not leave the images with nothing.
    const { plan, isShort } = planSharpness(images, Math.max(this.budget - fixedBytes, this.budget / 2));
    for (const [index, entry] of images.entries()) entry.planned = plan[index];
    this.isShort = isShort && images.every(({ full }) => full);
    this.loadsSincePlan = 0;
    this.listDue();
  }

  /** It starts afresh, so a moving camera leaves no queue of what it once needed. */
  private listDue(): void {
    const due = [...this.entries.values()].filter((entry) => !this.loading.has(entry) && isDue(entry));
    this.due = new Set(due.sort((a, b) => urgencyOf(b) - urgencyOf(a)));
  }

  private startLoads(): void {
    for (const entry of this.due) {
      if (this.loading.size === LOADS_AT_ONCE) break;
      this.due.delete(entry);
      this.loading.add(entry);
      void this.load(entry);
    }
    if (this.loading.size === 0) {
      this.idle?.resolve();
      this.idle = undefined;
    } else if (!this.idle) {
      let resolve = () => {};
      const promise = new Promise<void>((done) => (resolve = done));
      this.idle = { promise, resolve };
    }
  }

  /** An image that cannot be read again stays as it was, until another sharpness is wanted of it. */
  private async load(entry: Entry): Promise<void> {
    const sharpness = entry.planned ?? 0;
    const loaded = await entry.request.load(sharpness).catch((error: Error) => error);
    const failure = loaded instanceof Error ? loaded.message : lossIn(loaded, entry.value);
    this.loading.delete(entry);
    entry.tried = sharpness;
    entry.error = failure;
    if (!(loaded instanceof Error)) {
      if (failure !== undefined || entry.users === 0) loaded.dispose();
      else this.hold(entry, loaded, sharpness);
    }
    this.loadsSincePlan++;
    const plansAgain = !isStreamed(entry) || this.isPlanStale;
    if (plansAgain) this.plan();
    this.startLoads();
    if (plansAgain) this.onChange();
  }

  /** Images that were not yet read may prove larger than a plan took them to be. */
  private get isPlanStale(): boolean {
    const { due, loadsSincePlan, entries, meter, budget } = this;
    return due.size === 0 || loadsSincePlan >= SHARE_BETWEEN_PLANS * entries.size || meter.held > budget;
  }

  private hold(entry: Entry, value: LoadedAsset | undefined, sharpness?: number): void {
    this.meter.free(entry.value?.bytes ?? 0);
    entry.value?.dispose();
    this.meter.allocate(value?.bytes ?? 0);
    // Plans go by the first load's figures, or one that rounds differently could make them swing for ever.
    Object.assign(entry, { value, held: sharpness, full: entry.full ?? value?.full });
  }

  private remove(entry: Entry): void {
    const hadProblem = entry.error || entry.value?.warnings?.length;
    this.entries.delete(entry.request.key);
    this.due.delete(entry);
    this.hold(entry, undefined);
    if (hadProblem) this.onChange();
  }
}

/** Why a new value lacks a part that the old one has. */
function lossIn(value: LoadedAsset, old: LoadedAsset | undefined): string | undefined {
  const [warnings, known] = [value.warnings ?? [], old?.warnings ?? []];
  return old && warnings.length > known.length ? warnings.find((warning) => !known.includes(warning)) : undefined;
}
