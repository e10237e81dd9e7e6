import { create } from 'zustand';
import type { RenderStatistics } from '../../render/index.ts';

const REPORT_INTERVAL_MS = 250;

interface FrameMeter {
  /** Main-thread time of a frame. */
  renderMs: number;
  /** Time from one played frame to the next, or 0 while nothing plays. */
  playbackMs: number;
  statistics?: RenderStatistics;
}

export const useFrameMeter = create<FrameMeter>(() => ({ renderMs: 0, playbackMs: 0 }));

let latest: Partial<FrameMeter> = {};
let isReportDue = false;

/** Figures that change with every frame would be unreadable, and would cost a React render each. */
function report(figures: Partial<FrameMeter>): void {
  latest = { ...latest, ...figures };
  if (isReportDue) return;
  isReportDue = true;
  setTimeout(() => {
    isReportDue = false;
    useFrameMeter.setState(latest);
  }, REPORT_INTERVAL_MS);
}

export const recordFrame = (renderMs: number, statistics: RenderStatistics) => report({ renderMs, statistics });
export const recordPlayback = (playbackMs: number) => report({ playbackMs });
