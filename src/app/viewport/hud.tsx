import { Fragment } from 'react';
import type { RenderStatistics } from '../../render/index.ts';
import { useSelection } from '../selection/store.ts';
import { useQuery } from '../shell/use-query.ts';
import { useTime } from '../timeline/store.ts';
import { stageCameraOf } from './camera/active-camera.ts';
import { COMPLEXITIES, DEBUG_VIEWS } from './commands.ts';
import { useCurrentView } from './current-view.ts';
import { useFrameMeter } from './frame-meter.ts';
import { useViewportSettings } from './settings.ts';
import { useViewport } from './store.ts';

type Row = readonly [label: string, value: string | number];

const BACKEND_NAMES = { webgl2: 'WebGL2', webgpu: 'WebGPU' };

export function Figures({ rows }: { rows: readonly Row[] }) {
  return (
    <dl className="figures">
      {rows.map(([label, value]) => (
        <Fragment key={label}>
          <dt>{label}</dt>
          <dd>{typeof value === 'number' ? value.toLocaleString('en') : value}</dd>
        </Fragment>
      ))}
    </dl>
  );
}

const timing = (ms: number) => `${ms.toFixed(1)} ms (${(1000 / Math.max(ms, 0.1)).toFixed(0)} FPS)`;
const megabytes = (bytes: number) => `${(bytes / 1e6).toFixed(1)} MB`;

const gpuRows = (statistics: RenderStatistics): Row[] => [
  ['Draw calls', statistics.drawCalls],
  ['Triangles', statistics.triangles],
  ['Shaders', statistics.shaders],
  ['Geometry', megabytes(statistics.geometryBytes)],
  ['Textures', megabytes(statistics.textureBytes)],
];

function Performance() {
  const { renderMs, playbackMs, statistics } = useFrameMeter();
  const showsGpu = useViewportSettings((settings) => settings.hudGpuStatistics);
  const rows: Row[] = [...(showsGpu && statistics ? gpuRows(statistics) : []), ['Render', timing(renderMs)]];
  return <Figures rows={playbackMs ? [...rows, ['Playback', timing(playbackMs)]] : rows} />;
}

function SubtreeInfo() {
  const paths = useSelection((selection) => selection.paths);
  const time = useTime((state) => state.settledTime);
  const playing = useTime((state) => state.playing);
  const rows = useQuery((queries) => queries.subtreeCounts(paths, time), [paths, time]);
  return (
    <div className="hud-subtree" data-stale={playing}>
      {rows && <Figures rows={rows} />}
    </div>
  );
}

/** The name of the camera that is looked through. */
export function useCameraName(): string {
  const path = useViewport((state) => stageCameraOf(state)?.path);
  const autoClip = useViewportSettings((settings) => settings.autoClip);
  return path?.slice(path.lastIndexOf('/') + 1) ?? (autoClip ? 'Free AutoClip' : 'Free');
}

function ViewInfo() {
  const complexity = useViewport((state) => COMPLEXITIES.find(([value]) => value === state.complexity)?.[1] ?? '');
  const debugView = useViewport((state) => DEBUG_VIEWS.slice(1).find(([value]) => value === state.debugView)?.[1]);
  const renderer = useViewportSettings((settings) => settings.renderer);
  const backend = useCurrentView((state) => state.backend);
  const rows: Row[] = [
    ['Renderer', [renderer, backend && BACKEND_NAMES[backend], debugView].filter(Boolean).join(' · ')],
    ['Complexity', complexity],
    ['Camera', useCameraName()],
  ];
  return <Figures rows={rows} />;
}

export function Hud() {
  const showsSubtree = useViewport((state) => state.hudSubtreeInfo);
  return (
    <section className="hud" aria-label="HUD">
      {showsSubtree && <SubtreeInfo />}
      <Performance />
      <ViewInfo />
    </section>
  );
}
