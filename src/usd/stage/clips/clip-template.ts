import type { TimePair } from './time-mapping.ts';

/** Times are stepped in these units, so that a stride such as 0.1 does not drift. */
const STEPS_PER_FRAME = 10_000;
const MAX_TEMPLATE_CLIPS = 1_000_000;
const PLACEHOLDER = /(?<=^|[./])(#+)(?:\.(#+))?(?=$|\.[^/]*$)/;

export interface ClipTemplate {
  assetPath: string;
  start: number;
  end: number;
  stride: number;
  activeOffset: number | undefined;
}

/** A set's clips, spelled out. */
export interface ClipSchedule {
  assetPaths: readonly string[];
  /** When each clip, by its number in `assetPaths`, takes over. */
  active: readonly TimePair[];
  times: readonly TimePair[];
}

export function findTemplateFault({
  assetPath,
  start,
  end,
  stride,
  activeOffset = 0,
}: ClipTemplate): string | undefined {
  if (!(stride > 0)) return 'templateStride must be above 0';
  if (Math.abs(activeOffset) > stride) return 'templateActiveOffset must not exceed templateStride';
  if (!(start <= end)) return 'templateStartTime must not come after templateEndTime';
  if (!((end - start) / stride < MAX_TEMPLATE_CLIPS)) return `the template names over ${MAX_TEMPLATE_CLIPS} clips`;
  const groups = assetPath
    .slice(assetPath.lastIndexOf('/') + 1)
    .split('.')
    .filter((part) => /^#+$/.test(part));
  const match = PLACEHOLDER.exec(assetPath);
  if (!match || groups.length !== (match[2] ? 2 : 1))
    return 'templateAssetPath must look like clip.###.usd or clip.###.##.usd';
  return undefined;
}

/** The clips of a faultless template for which `exists` holds. */
export function expandTemplate(template: ClipTemplate, exists: (assetPath: string) => boolean): ClipSchedule {
  const { start, end, stride, activeOffset } = template;
  const assetPaths: string[] = [];
  const active: TimePair[] = [];
  const frames: number[] = [];
  for (let count = 0; ; count++) {
    const step = start * STEPS_PER_FRAME + count * (stride * STEPS_PER_FRAME);
    if (step > end * STEPS_PER_FRAME) break;
    const assetPath = fillPlaceholder(template.assetPath, step / STEPS_PER_FRAME);
    if (!exists(assetPath)) continue;
    active.push([(step + (activeOffset ?? 0) * STEPS_PER_FRAME) / STEPS_PER_FRAME, assetPaths.length]);
    assetPaths.push(assetPath);
    frames.push(step / STEPS_PER_FRAME);
  }
  const margin = Math.abs(activeOffset ?? 0) * STEPS_PER_FRAME;
  const [first, last] = [start * STEPS_PER_FRAME - margin, end * STEPS_PER_FRAME + margin];
  const times = activeOffset === undefined ? frames : [first / STEPS_PER_FRAME, ...frames, last / STEPS_PER_FRAME];
  return { assetPaths, active, times: times.map((time) => [time, time]) };
}

function fillPlaceholder(assetPath: string, time: number): string {
  return assetPath.replace(PLACEHOLDER, (_, whole: string, fraction?: string) => {
    const sign = time <= -1 ? '-' : '';
    const digits = sign + String(Math.abs(Math.trunc(time))).padStart(whole.length - sign.length, '0');
    return fraction ? `${digits}.${time.toFixed(Math.min(fraction.length, 100)).split('.')[1]}` : digits;
  });
}
