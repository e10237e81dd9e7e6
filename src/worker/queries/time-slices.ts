const SLICE_MS = 12;
const STEPS_BETWEEN_CLOCK_READS = 32;

function nextTask(): Promise<void> {
  // Unlike a timer, a message is not delayed, and queues behind those already waiting.
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(undefined);
  return new Promise((resolve) => {
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
  });
}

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
