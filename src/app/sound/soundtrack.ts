import { create } from 'zustand';
import { Matrix4d } from '../../usd/gf/index.ts';
import type { Diagnostic } from '../../usd/stage/index.ts';
import type { Sound, StageClient } from '../../worker/client/index.ts';
import { reportProblems, useSession } from '../session/index.ts';
import { messageOf } from '../ui/status.ts';
import { activeView } from '../viewport/camera/active-camera.ts';
import { sampleIndexAt, scheduleSound, type Voice } from './schedule.ts';

const SAMPLE_RATE = 48_000;

interface Track {
  sound: Sound;
  buffer: AudioBuffer;
}

/** The stage's SpatialAudio prims whose files could be decoded. */
export const useSoundtrack = create<{ tracks: readonly Track[] }>(() => ({ tracks: [] }));

const decoded = new WeakMap<StageClient, Map<string, Promise<AudioBuffer>>>();
let context: AudioContext | undefined;
let voices: Voice[] = [];

/** An offline context decodes without asking the browser for leave to make sound. */
function decode(client: StageClient, asset: string): Promise<AudioBuffer> {
  const buffers = decoded.get(client) ?? new Map<string, Promise<AudioBuffer>>();
  const buffer =
    buffers.get(asset) ??
    client.readAsset(asset).then((bytes) => new OfflineAudioContext(1, 1, SAMPLE_RATE).decodeAudioData(bytes.buffer));
  decoded.set(client, buffers.set(asset, buffer));
  return buffer;
}

function problemOf({ path, asset }: Sound, error: unknown): Diagnostic {
  const isUndecodable = error instanceof DOMException;
  const message = isUndecodable ? `${asset} is not a sound file that this browser can decode.` : messageOf(error);
  return { code: isUndecodable ? 'invalid-sound' : 'unresolved-asset', severity: 'warning', path, asset, message };
}

export async function loadSoundtrack(client: StageClient | undefined): Promise<void> {
  const tracks: Track[] = [];
  const problems: Diagnostic[] = [];
  if (client) {
    const load = async (sound: Sound) => tracks.push({ sound, buffer: await decode(client, sound.asset) });
    const sounds = await client.host.sounds();
    await Promise.all(sounds.map((sound) => load(sound).catch((error) => problems.push(problemOf(sound, error)))));
  }
  if (client !== useSession.getState().client) return;
  if (tracks.length || useSoundtrack.getState().tracks.length) useSoundtrack.setState({ tracks });
  reportProblems('sound', problems);
}

export function stopSound(): void {
  for (const voice of voices.splice(0)) voice.stop();
}

/** Plays from one time code to another in real time, starting now. Returns whether there is anything to hear. */
export function startSound(from: number, until: number): boolean {
  stopSound();
  const { tracks } = useSoundtrack.getState();
  const { info } = useSession.getState();
  if (!tracks.length || !info) return false;
  context ??= new AudioContext();
  if (context.state === 'suspended') context.resume().catch(() => {});
  const { destination, currentTime: contextTime } = context;
  const stretch = { from, until, timeCodesPerSecond: info.timeCodesPerSecond, contextTime };
  voices = tracks.flatMap(({ sound, buffer }) => scheduleSound(destination, sound, buffer, stretch) ?? []);
  placeSounds(from);
  return voices.length > 0;
}

/** Web Audio's listener stays at the origin, looking along -Z as a camera does. So sounds go into eye space, in metres. */
export function placeSounds(time: number): void {
  if (!voices.some(({ panner }) => panner)) return;
  const toEye = new Matrix4d(activeView().viewMatrix);
  const metersPerUnit = useSession.getState().info?.metersPerUnit ?? 1;
  for (const { sound, panner } of voices) {
    if (!panner) continue;
    const { x, y, z } = toEye.transformAffine(sound.positions[sampleIndexAt(sound, time)]).scale(metersPerUnit);
    if (!Number.isFinite(x + y + z)) continue;
    [panner.positionX.value, panner.positionY.value, panner.positionZ.value] = [x, y, z];
  }
}
