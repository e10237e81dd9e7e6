import { Model, type Store, type TimeState } from '../../viewer/index.ts';

const INTERVAL_MS = 150;

/** The time that panels show. It waits during playback and trails a scrub, so that both go to the viewport. */
export class PanelTime extends Model<number> {
  private isResting = false;

  constructor(private readonly timeline: Store<TimeState>) {
    super(0);
    timeline.subscribe(() => this.catchUp());
  }

  private catchUp(): void {
    const { settledTime } = this.timeline.getState();
    if (this.isResting || settledTime === this.state) return;
    this.setState(settledTime);
    this.isResting = true;
    setTimeout(() => {
      this.isResting = false;
      this.catchUp();
    }, INTERVAL_MS);
  }
}
