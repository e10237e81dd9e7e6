// Values are read synchronously, and bytes come asynchronously. So the reads are rehearsed first: each runs until it
// needs what is not at hand, all that they lack is fetched together, and those that stopped run again. A format needs
// no code for this, and the wait follows the depth of the lookups, not their number.
import { type ByteCache, type CacheEntry, Hold } from './byte-cache.ts';
import type { ByteSource } from './byte-source.ts';

/** Ranges this close cost less as one request, up to a size at which requests are better made side by side. */
const MAX_GAP_BYTES = 128 << 10;
const MAX_JOINED_BYTES = 4 << 20;
/** What follows a few bytes is likely to be read next. Each round guesses twice as much. */
const FIRST_GUESS_BYTES = 16 << 10;
/** Stopping costs far more than reading. So once many have stopped, only some are tried: their ranges bring the rest. */
const STOPS_BEFORE_SAMPLING = 64;
/** A prime, since the reads tend to repeat a short pattern. */
const SAMPLING_STRIDE = 17;
/** Browsers refuse requests once too many wait. */
const MAX_REQUESTS = 24;
/** Past this much in one hold, a file that can be read without a rehearsal is left to be. */
const MAX_HELD_BYTES = 1 << 30;

/** Ends a read. It is no `Error`, since thousands are thrown and a stack trace is dear. */
const STOP = { message: 'A rehearsed read stopped at bytes that are not at hand.' };

type Range = [start: number, end: number];

/** Something that is on its way into the cache. */
export interface Arrival {
  entry?: CacheEntry;
  done: Promise<unknown>;
}

export interface FetchableFile {
  readonly source: ByteSource;
  /** Starts once `turn` has resolved. */
  fetch(start: number, end: number, turn: Promise<unknown> | undefined): Arrival;
}

/** Each starts at a multiple of 8, so that numbers are aligned in memory as they are in the file. */
function joinRanges(ranges: Range[]): Range[] {
  const joined: Range[] = [];
  for (const [start, end] of ranges.sort((a, b) => a[0] - b[0])) {
    const last = joined.at(-1);
    if (last && end <= last[1]) continue;
    if (last && start <= last[1] + MAX_GAP_BYTES && end - last[0] <= MAX_JOINED_BYTES) last[1] = end;
    else joined.push([start - (start % 8), end]);
  }
  return joined;
}

/** One round of reads, and what they lacked. */
export class Rehearsal {
  #stops = 0;
  readonly #missing = new Map<FetchableFile, Range[]>();
  readonly #awaited = new Set<Promise<unknown>>();

  constructor(
    private readonly cache: ByteCache,
    readonly hold: Hold,
    private readonly round = 0,
  ) {}

  get hasStopped(): boolean {
    return this.#stops > 0;
  }

  /** Ends the read that is running, since it needs this range. */
  stopAt(file: FetchableFile, start: number, end: number): never {
    const guess = Math.min(FIRST_GUESS_BYTES * 2 ** this.round, MAX_JOINED_BYTES);
    const ranges = this.#missing.get(file) ?? [];
    if (ranges.push([start, Math.min(Math.max(end, start + guess), file.source.length)]) === 1)
      this.#missing.set(file, ranges);
    return this.#stop();
  }

  /** Ends the read that is running, since what it needs is still on its way. */
  stopFor(arrival: Arrival): never {
    this.#await(arrival);
    return this.#stop();
  }

  /** Gives a promise if there is anything to wait for. */
  run<T>(items: Iterable<T>, read: (item: T) => unknown): Promise<void> | undefined {
    const { cache, hold } = this;
    const stopped: T[] = [];
    const outer = cache.rehearsal;
    cache.rehearsal = this;
    try {
      let count = 0;
      for (const item of items) {
        const isPassedOver = this.round === 0 && this.#stops > STOPS_BEFORE_SAMPLING && ++count % SAMPLING_STRIDE !== 0;
        if (isPassedOver || !this.#completes(read, item)) stopped.push(item);
      }
    } finally {
      cache.rehearsal = outer;
    }
    this.#fetchMissing();
    if (this.#awaited.size === 0) return undefined;
    const again = () => (hold.isReleased ? undefined : new Rehearsal(cache, hold, this.round + 1).run(stopped, read));
    return Promise.all(this.#awaited).then(again);
  }

  #completes<T>(read: (item: T) => unknown, item: T): boolean {
    const stops = this.#stops;
    try {
      read(item);
    } catch {
      // A damaged value fails again when it is read in earnest.
    }
    return this.#stops === stops;
  }

  #stop(): never {
    this.#stops++;
    throw STOP;
  }

  #await({ entry, done }: Arrival): void {
    if (entry) this.hold.add(entry);
    this.#awaited.add(done);
  }

  #fetchMissing(): void {
    const requests: Promise<unknown>[] = [];
    let held = this.#missing.size > 0 ? this.hold.size : 0;
    for (const [file, ranges] of this.#missing) {
      for (const [start, end] of joinRanges(ranges)) {
        if (file.source.readSync && held + end - start > MAX_HELD_BYTES) continue;
        held += end - start;
        const arrival = file.fetch(start, end, requests.at(-MAX_REQUESTS));
        requests.push(arrival.done);
        this.#await(arrival);
      }
    }
  }
}

/** Fetches all that `read` needs for each item, and adds it to `hold`. Rejects with an `AssetError`. */
export function fetchFor<T>(cache: ByteCache, items: Iterable<T>, read: (item: T) => unknown, hold: Hold) {
  return new Rehearsal(cache, hold).run(items, read);
}

/**
 * The result of `read`, once what it needs has come. It may run several times, so it must change nothing. After
 * `maxRounds` it is run in earnest.
 */
export function whenFetched<T>(cache: ByteCache | undefined, read: () => T, maxRounds = Infinity): T | Promise<T> {
  if (!cache) return read();
  const hold = new Hold();
  let outcome: { result: T } | undefined;
  let rounds = 0;
  const attempt = () => {
    if (++rounds > maxRounds) return;
    const result = read();
    // `read` may have caught what was to stop it.
    if (!cache.rehearsal?.hasStopped) outcome = { result };
  };
  const finish = () => (outcome ? outcome.result : read());
  const fetching = fetchFor(cache, [0], attempt, hold);
  if (fetching) return fetching.then(finish).finally(() => hold.release());
  hold.release();
  return finish();
}
