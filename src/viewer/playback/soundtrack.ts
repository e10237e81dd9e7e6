import { Matrix4d } from '../../usd/gf/index.ts';
import type { Diagnostic } from '../../usd/stage/index.ts';
import type { Sound, StageClient } from '../../worker/client/index.ts';
import type { ViewCamera } from '../camera/view-camera.ts';
import type { Session } from '../session/session.ts';
import { Model, messageOf, watch } from '../state/model.ts';
import { sampleIndexAt, scheduleSound, type Voice } from './schedule.ts';

const SAMPLE_RATE = 48_000;

interface Track {
  sound: Sound;
  buffer: AudioBuffer;
}

function problemOf({ path, asset }: Sound, error: unknown): Diagnostic {
  const isUndecodable = error instanceof DOMException;
  const message = isUndecodable ? `${asset} is not a sound file that this browser can decode.` : messageOf(error);
  return { code: isUndecodable ? 'invalid-sound' : 'unresolved-asset', severity: 'warning', path, asset, message };
}

/** The stage's SpatialAudio prims whose files could be decoded, as they are heard from a camera. */
export class Soundtrack extends Model<{ tracks: readonly Track[] }> {
  private decoded = new Map<string, Promise<AudioBuffer>>();
  private loading: Promise<unknown> = Promise.resolve();
  private context: AudioContext | undefined;
  private voices: Voice[] = [];

  constructor(
    private readonly session: Session,
    private readonly camera: ViewCamera,
  ) {
    super({ tracks: [] });
    watch(session, ['client', 'revision'], ({ client }, before) => {
      if (client !== before.client) this.decoded = new Map();
      this.loading = this.load(client).catch(() => {});
    });
  }

  /** Plays from one time code to another in real time, starting now. Returns whether there is anything to hear. */
  start(from: number, until: number): boolean {
    this.stop();
    if (this.state.tracks.length === 0) return false;
    this.context ??= new AudioContext();
    if (this.context.state === 'suspended') this.context.resume().catch(() => {});
    this.voices = this.schedule(this.context, from, until);
    this.place(from);
    return this.voices.length > 0;
  }

  stop(): void {
    for (const voice of this.voices.splice(0)) voice.stop();
  }

  /** Web Audio's listener stays at the origin, looking along -Z as a camera does. So sounds go into eye space, in metres. */
  place(time: number, voices = this.voices, contextTime = 0): void {
    if (!voices.some(({ panner }) => panner)) return;
    const toEye = new Matrix4d(this.camera.view.viewMatrix);
    const metersPerUnit = this.session.state.info?.metersPerUnit ?? 1;
    for (const { sound, panner } of voices) {
      const { x, y, z } = toEye.transformAffine(sound.positions[sampleIndexAt(sound, time)]).scale(metersPerUnit);
      if (!panner || !Number.isFinite(x + y + z)) continue;
      for (const [axis, value] of [
        [panner.positionX, x],
        [panner.positionY, y],
        [panner.positionZ, z],
      ] as const) {
        if (contextTime > 0) axis.setValueAtTime(value, contextTime);
        else axis.value = value;
      }
    }
  }

  /** Mixes a stretch for a video, if it has sound. Call `hear` at each frame, since the camera may move. */
  async mix(
    from: number,
    until: number,
  ): Promise<{ hear(time: number): void; finish(): Promise<AudioBuffer> } | undefined> {
    await this.loading;
    if (this.state.tracks.length === 0) return undefined;
    const secondsAt = (time: number) => (time - from) / this.timeCodesPerSecond;
    const context = new OfflineAudioContext(2, Math.ceil(secondsAt(until) * SAMPLE_RATE), SAMPLE_RATE);
    const voices = this.schedule(context, from, until);
    if (voices.length === 0) return undefined;
    return { hear: (time) => this.place(time, voices, secondsAt(time)), finish: () => context.startRendering() };
  }

  private get timeCodesPerSecond(): number {
    return this.session.state.info?.timeCodesPerSecond ?? 24;
  }

  private schedule({ destination, currentTime: contextTime }: BaseAudioContext, from: number, until: number): Voice[] {
    const stretch = { from, until, timeCodesPerSecond: this.timeCodesPerSecond, contextTime };
    return this.state.tracks.flatMap(({ sound, buffer }) => scheduleSound(destination, sound, buffer, stretch) ?? []);
  }

  /** An offline context decodes without asking the browser for leave to make sound. */
  private decode(client: StageClient, asset: string): Promise<AudioBuffer> {
    const buffer =
      this.decoded.get(asset) ??
      client.readAsset(asset).then((bytes) => new OfflineAudioContext(1, 1, SAMPLE_RATE).decodeAudioData(bytes.buffer));
    this.decoded.set(asset, buffer);
    return buffer;
  }

  private async load(client: StageClient | undefined): Promise<void> {
    const tracks: Track[] = [];
    const problems: Diagnostic[] = [];
    if (client) {
      const load = async (sound: Sound) => tracks.push({ sound, buffer: await this.decode(client, sound.asset) });
      const sounds = await client.guard(client.host.sounds());
      await Promise.all(sounds.map((sound) => load(sound).catch((error) => problems.push(problemOf(sound, error)))));
    }
    if (client !== this.session.state.client) return;
    if (tracks.length || this.state.tracks.length) this.setState({ tracks });
    this.session.problems.report(this, problems);
  }
}
