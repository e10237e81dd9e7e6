import { nextTask } from '../../usd/stage/index.ts';

const SLICE_MS = 12;
const STEPS_BETWEEN_CLOCK_READS = 32;

/** Visits every item, pausing now and then so that other messages reach the worker. Stops once `isWanted` fails. */
export async function visitInSlices<T>(items: Iterable<T>, visit: (item: T) => void, isWanted = () => true) {
  let deadline = performance.now() + SLICE_MS;
  let steps = 0;
  for (const item of items) {
    visit(item);
    if (++steps % STEPS_BETWEEN_CLOCK_READS !== 0 || performance.now() < deadline) continue;
    await nextTask();
    if (!isWanted()) return;
    deadline = performance.now() + SLICE_MS;
  }
}
