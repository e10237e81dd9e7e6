import { useRef, useState } from 'react';
import { countSteps } from '../../viewer/index.ts';
import { useQuery, useSelection, useTime, useTimelineSettings, useWorkbench } from '../workbench/index.ts';

/** Without Redraw On Frame Scrub, the view follows once the pointer has rested this long. */
const REST_MS = 500;
const MARK_COLUMNS = 1000;

/** The selected prims' time samples and knots. Keys that would share a column of the drawing are one mark. */
function KeyMarks({ begin, end }: { begin: number; end: number }) {
  const { selection } = useWorkbench().session;
  const paths = useSelection((state) => state.paths);
  const keys = useQuery((queries) => queries.keyTimes(selection.prims), [paths]) ?? [];
  const inRange = keys.filter((time) => time >= begin && time <= end && begin < end);
  const columns = new Set(inRange.map((time) => Math.round(((time - begin) / (end - begin)) * MARK_COLUMNS)));
  if (columns.size === 0) return null;
  return (
    <svg
      className="key-marks"
      viewBox={`0 0 ${MARK_COLUMNS} 1`}
      preserveAspectRatio="none"
      role="img"
      aria-label={`${inRange.length} keys`}
    >
      <path d={[...columns].map((column) => `M${column} 0v1`).join('')} />
    </svg>
  );
}

function Thumb({ begin, end, step }: { begin: number; end: number; step: number }) {
  const { timeline } = useWorkbench().session;
  const time = useTime((state) => state.time);
  const [held, setHeld] = useState<number>();
  const restTimer = useRef<number>(undefined);

  const release = (next = held) => {
    clearTimeout(restTimer.current);
    setHeld(undefined);
    if (next !== undefined) timeline.setTime(next);
  };
  const scrub = (next: number) => {
    if (useTimelineSettings.getState().redrawOnScrub) return timeline.setTime(next);
    setHeld(next);
    clearTimeout(restTimer.current);
    restTimer.current = window.setTimeout(() => release(next), REST_MS);
  };
  return (
    <input
      type="range"
      aria-label="Time"
      aria-valuemin={begin}
      aria-valuemax={end}
      aria-valuenow={held ?? time}
      min={begin}
      max={end}
      step={step}
      value={held ?? time}
      disabled={countSteps({ begin, end, step }) < 1}
      onChange={(event) => scrub(event.target.valueAsNumber)}
      onPointerUp={() => release()}
      onKeyUp={() => release()}
    />
  );
}

export function TimeSlider() {
  const step = useTime((state) => state.step);
  const begin = useTime((state) => state.begin);
  const end = useTime((state) => state.end);
  return (
    <div className="time-slider">
      <KeyMarks begin={begin} end={end} />
      <Thumb begin={begin} end={end} step={step} />
    </div>
  );
}
