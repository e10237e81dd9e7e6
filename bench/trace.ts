const THREADS = { CrRendererMain: 'main', 'DedicatedWorker thread': 'worker' };

/** Runs `work`, and gives its result with the CPU milliseconds of the page's threads, and its longest main-thread task. */
export async function traced(page, work) {
  const browser = page.context().browser();
  await browser.startTracing(page, { categories: ['disabled-by-default-devtools.timeline'] });
  const result = await work().catch((error) => ({ error }));
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  if (result?.error) throw result.error;

  const threadOf = ({ pid, tid }) => `${pid} ${tid}`;
  const names = new Map(
    traceEvents.filter(({ name }) => name === 'thread_name').map((event) => [threadOf(event), event.args.name]),
  );
  const times = { main: 0, worker: 0, longestTask: 0, longestOwnTask: 0, longestTaskCpu: 0 };
  const commits = traceEvents.filter(({ name, dur }) => name === 'Commit' && dur);
  for (const event of traceEvents) {
    const thread = THREADS[names.get(threadOf(event))];
    if (!thread || event.name !== 'RunTask' || !event.tdur) continue;
    times[thread] += event.tdur / 1000;
    if (thread !== 'main') continue;
    times.longestTask = Math.max(times.longestTask, event.dur / 1000);
    // Committing a frame waits for the compositor, which without a GPU is busy rasterising.
    const waits = commits
      .filter(
        (commit) => threadOf(commit) === threadOf(event) && commit.ts >= event.ts && commit.ts < event.ts + event.dur,
      )
      .reduce((sum, { dur, tdur = 0 }) => sum + dur - tdur, 0);
    times.longestOwnTask = Math.max(times.longestOwnTask, (event.dur - waits) / 1000);
    times.longestTaskCpu = Math.max(times.longestTaskCpu, event.tdur / 1000);
  }
  return { ...result, ...times };
}
