/** While a scene arrives, drawing it takes at most a quarter of the time. */
const REST_PER_FRAME_TIME = 3;
/** Pictures that follow each other faster than this tell nothing more about a load. */
const SHORTEST_REST_MS = 400;

/** Each delta and texture that arrives asks for a frame. On a slow GPU those frames would take far longer than the loading. */
export class FramePacer {
  private isResting = false;
  private isFrameDue = false;

  constructor(private readonly invalidate: () => void) {}

  askForFrame(): void {
    if (this.isResting) this.isFrameDue = true;
    else this.invalidate();
  }

  /** The browser holds back the animation frames that follow until the GPU has caught up, which times this one. */
  async restAfterFrame(start: number): Promise<void> {
    if (this.isResting) return;
    this.isResting = true;
    for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
    const rest = Math.max(SHORTEST_REST_MS, REST_PER_FRAME_TIME * (performance.now() - start));
    await new Promise((resolve) => setTimeout(resolve, rest));
    this.stopResting();
  }

  stopResting(): void {
    this.isResting = false;
    if (this.isFrameDue) this.invalidate();
    this.isFrameDue = false;
  }
}
