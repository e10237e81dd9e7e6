/** Runs `work`, and gives the milliseconds of the longest task on the page's thread. */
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
  const times = { longestTask: 0, longestOwnTask: 0, longestTaskCpu: 0 };
  const commits = traceEvents.filter(({ name, dur }) => name === 'Commit' && dur);
  for (const event of traceEvents) {
    if (names.get(threadOf(event)) !== 'CrRendererMain' || event.name !== 'RunTask' || !event.tdur) continue;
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
  return times;
}
