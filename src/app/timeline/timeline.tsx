import { Pause, Play, Settings2, StepBack, StepForward, Volume2, VolumeX } from 'lucide-react';
import { useStore } from 'zustand';
import { countSteps, framesPerSecondOf, stageRangeOf } from '../../viewer/index.ts';
import { Button, Checkbox, Field, IconButton, NumberInput, Popover } from '../ui/index.ts';
import { usePlayer, useSession, useTime, useTimelineSettings, useWorkbench } from '../workbench/index.ts';
import { TimeSlider } from './time-slider.tsx';
import './timeline.css';

/** Below this share of the stage's rate, motion looks wrong. */
const SLOW_SHARE = 0.85;

function FrameField() {
  const { timeline } = useWorkbench().session;
  const { time, begin, end, step } = useStore(timeline);
  // A stage with no range may still have samples at any time.
  const limits = begin < end ? { min: begin, max: end } : {};
  return (
    <NumberInput
      aria-label="Frame"
      className="frame-field"
      value={time}
      step={step}
      {...limits}
      onChange={(next) => timeline.setTime(next)}
    />
  );
}

function RangeField({ bound }: { bound: 'begin' | 'end' }) {
  const { timeline } = useWorkbench().session;
  const value = useTime((state) => state[bound]);
  return (
    <NumberInput
      aria-label={`Range ${bound}`}
      className="range-field"
      value={value}
      onChange={(next) => timeline.setRange({ [bound]: next })}
    />
  );
}

function SlowPlayback() {
  const rate = usePlayer((player) => player.rate);
  const wanted = useSession(({ info }) => framesPerSecondOf(info));
  if (rate === 0 || rate >= SLOW_SHARE * wanted) return null;
  return (
    <output className="slow-playback" aria-label="Slow playback" aria-live="off">
      Playing slower than real time: {Number(rate.toPrecision(2))} of {Number(wanted.toPrecision(5))} fps
    </output>
  );
}

function MuteButton() {
  const { player, commands } = useWorkbench();
  const muted = useTimelineSettings((settings) => settings.muted);
  if (!useStore(player.soundtrack, ({ tracks }) => tracks.length)) return null;
  return (
    <IconButton icon={muted ? VolumeX : Volume2} label="Mute" pressed={muted} onClick={() => commands.run('mute')} />
  );
}

function Options() {
  const { session, commands } = useWorkbench();
  const { timeline } = session;
  const step = useTime((state) => state.step);
  const redrawOnScrub = useTimelineSettings((settings) => settings.redrawOnScrub);
  const stageRange = stageRangeOf(useSession(({ info }) => info));
  const reset = () => {
    timeline.setState({ step: stageRange.step });
    timeline.setRange(stageRange);
  };
  return (
    <Popover title="Timeline" trigger={<IconButton icon={Settings2} label="Timeline options" />}>
      <Field label="Stage range">
        <output>
          {stageRange.begin} to {stageRange.end}
        </output>
      </Field>
      <Field label="Step size">
        <NumberInput value={step} min={0.001} onChange={(next) => timeline.setState({ step: next })} />
      </Field>
      <Checkbox label="Redraw on frame scrub" checked={redrawOnScrub} onChange={() => commands.run('redrawOnScrub')} />
      <Button onClick={reset}>Use the stage's range and step</Button>
    </Popover>
  );
}

export function Timeline() {
  const { timeline } = useWorkbench().session;
  const playing = useTime((state) => state.playing);
  const disabled = useTime((state) => countSteps(state) < 1);
  return (
    <section className="timeline" aria-label="Timeline">
      <IconButton
        icon={StepBack}
        label="Previous frame"
        shortcut="ArrowLeft"
        disabled={disabled}
        onClick={() => timeline.stepBy(-1)}
      />
      <IconButton
        icon={playing ? Pause : Play}
        label={playing ? 'Pause' : 'Play'}
        shortcut="Space"
        className="play-button"
        disabled={disabled && !playing}
        onClick={() => timeline.setPlaying(!playing)}
      />
      <IconButton
        icon={StepForward}
        label="Next frame"
        shortcut="ArrowRight"
        disabled={disabled}
        onClick={() => timeline.stepBy(1)}
      />
      <FrameField />
      <RangeField bound="begin" />
      <TimeSlider />
      <RangeField bound="end" />
      <MuteButton />
      <Options />
      <SlowPlayback />
    </section>
  );
}
