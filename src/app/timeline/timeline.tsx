import { Pause, Play, Settings2, StepBack, StepForward, Volume2, VolumeX } from 'lucide-react';
import { useEffect } from 'react';
import { type Command, registerCommands, runCommand, toggleCommand } from '../commands/index.ts';
import { useSession } from '../session/index.ts';
import { loadSoundtrack, useSoundtrack } from '../sound/soundtrack.ts';
import { Button, Checkbox, Field, IconButton, NumberInput, Popover } from '../ui/index.ts';
import { showError } from '../ui/status.ts';
import { play } from './playback.ts';
import {
  canPlay,
  countSteps,
  setPlaying,
  setRange,
  setTime,
  stageRangeOf,
  stepSizeOf,
  stepTime,
  useTime,
  useTimelineSettings,
} from './store.ts';
import { TimeSlider } from './time-slider.tsx';
import './timeline.css';

const group = 'Timeline';

const COMMANDS: Command[] = [
  {
    group,
    id: 'play',
    title: 'Play or Stop',
    shortcut: 'Space',
    enabled: canPlay,
    run: () => setPlaying(!useTime.getState().playing),
  },
  {
    group,
    id: 'previousFrame',
    title: 'Previous Frame',
    shortcut: 'ArrowLeft',
    enabled: canPlay,
    run: () => stepTime(-1),
  },
  { group, id: 'nextFrame', title: 'Next Frame', shortcut: 'ArrowRight', enabled: canPlay, run: () => stepTime(1) },
  toggleCommand(useTimelineSettings, 'muted', { group, id: 'mute', title: 'Mute Sound' }),
  toggleCommand(useTimelineSettings, 'redrawOnScrub', { group, id: 'redrawOnScrub', title: 'Redraw on Frame Scrub' }),
];

/** Plays while the store says so. Muting, or a change to the sounds, starts it again from where it is. */
function usePlayback(playing: boolean) {
  const client = useSession((session) => session.client);
  const revision = useSession((session) => session.revision);
  const muted = useTimelineSettings((settings) => settings.muted);
  const tracks = useSoundtrack((soundtrack) => soundtrack.tracks);
  // biome-ignore lint/correctness/useExhaustiveDependencies: an edit may change the sounds.
  useEffect(() => void loadSoundtrack(client).catch(showError), [client, revision]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: `play` reads them from their stores.
  useEffect(() => {
    if (!playing) return;
    const stopping = new AbortController();
    play(stopping.signal).catch(showError);
    return () => stopping.abort();
  }, [playing, muted, tracks]);
}

function FrameField({ step }: { step: number }) {
  const time = useTime((state) => state.time);
  return <NumberInput aria-label="Frame" className="frame-field" value={time} step={step} onChange={setTime} />;
}

function MuteButton() {
  const muted = useTimelineSettings((settings) => settings.muted);
  if (!useSoundtrack((soundtrack) => soundtrack.tracks.length)) return null;
  return (
    <IconButton icon={muted ? VolumeX : Volume2} label="Mute" pressed={muted} onClick={() => runCommand('mute')} />
  );
}

function Options({ step }: { step: number }) {
  const redrawOnScrub = useTimelineSettings((settings) => settings.redrawOnScrub);
  const stageRange = stageRangeOf(useSession((session) => session.info));
  const reset = () => {
    setRange(stageRange);
    useTimelineSettings.setState({ stepSize: 0 });
  };
  return (
    <Popover title="Timeline" trigger={<IconButton icon={Settings2} label="Timeline options" />}>
      <Field label="Stage range">
        <output>
          {stageRange.begin} to {stageRange.end}
        </output>
      </Field>
      <Field label="Step size">
        <NumberInput value={step} min={0.001} onChange={(stepSize) => useTimelineSettings.setState({ stepSize })} />
      </Field>
      <Checkbox label="Redraw on frame scrub" checked={redrawOnScrub} onChange={() => runCommand('redrawOnScrub')} />
      <Button onClick={reset}>Use the stage's range and step</Button>
    </Popover>
  );
}

export function Timeline() {
  const playing = useTime((state) => state.playing);
  const begin = useTime((state) => state.begin);
  const end = useTime((state) => state.end);
  const info = useSession((session) => session.info);
  const step = stepSizeOf(
    info,
    useTimelineSettings((settings) => settings.stepSize),
  );
  const disabled = countSteps(begin, end, step) < 1;
  useEffect(() => registerCommands(COMMANDS), []);
  usePlayback(playing);

  return (
    <section className="timeline" aria-label="Timeline">
      <IconButton
        icon={StepBack}
        label="Previous frame"
        shortcut="ArrowLeft"
        className="wide-only"
        disabled={disabled}
        onClick={() => stepTime(-1)}
      />
      <IconButton
        icon={playing ? Pause : Play}
        label={playing ? 'Pause' : 'Play'}
        shortcut="Space"
        className="play-button"
        disabled={disabled && !playing}
        onClick={() => setPlaying(!playing)}
      />
      <IconButton
        icon={StepForward}
        label="Next frame"
        shortcut="ArrowRight"
        className="wide-only"
        disabled={disabled}
        onClick={() => stepTime(1)}
      />
      <FrameField step={step} />
      <NumberInput
        aria-label="Range begin"
        className="range-field"
        value={begin}
        onChange={(next) => setRange({ begin: next })}
      />
      <TimeSlider step={step} />
      <NumberInput
        aria-label="Range end"
        className="range-field"
        value={end}
        onChange={(next) => setRange({ end: next })}
      />
      <MuteButton />
      <Options step={step} />
    </section>
  );
}
