let last: Promise<unknown> = Promise.resolve();

/** Runs edits and reloads one after another, so that the log of edits always matches the worker's stage. */
export function inTurn<T>(task: () => Promise<T>): Promise<T> {
  const result = last.then(task);
  last = result.catch(() => {});
  return result;
}
