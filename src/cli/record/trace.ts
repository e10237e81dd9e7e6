/** How long the steps of a command took. */
export class Trace {
  constructor(private readonly steps: { name: string; start: number; milliseconds: number }[] = []) {}

  async time<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
    const start = performance.now();
    const result = await work();
    this.steps.push({ name, start, milliseconds: performance.now() - start });
    return result;
  }

  /** `chrome` is the JSON that Chrome's and Perfetto's trace viewers read, and `trace` is a table. */
  report(format: 'chrome' | 'trace'): string {
    if (format === 'trace')
      return this.steps
        .map(({ name, milliseconds }) => `${milliseconds.toFixed(3).padStart(12)} ms  ${name}\n`)
        .join('');
    const traceEvents = this.steps.map(({ name, start, milliseconds }) => ({
      name,
      ph: 'X',
      pid: 0,
      tid: 0,
      ts: start * 1000,
      dur: milliseconds * 1000,
    }));
    return `${JSON.stringify({ traceEvents })}\n`;
  }
}
