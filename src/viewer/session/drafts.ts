import { Model, messageOf, watch } from '../state/model.ts';
import type { SessionState } from '../state/session-state.ts';
import type { EditLog } from './edit-log.ts';
import { Turns } from './turns.ts';

const TYPING_PAUSE_MS = 400;

export interface TextError {
  line?: number;
  message: string;
}

export interface Draft {
  text: string;
  /** The layer's text when typing began. */
  from: string;
  /** Why the stage refused the draft, or an earlier form of it. */
  error?: TextError;
  isSaved?: boolean;
}

/** An error comes from the worker as its message alone: `file:line:column: reason`. */
function textErrorOf(error: unknown): TextError {
  const [, line, reason] = /:(\d+):\d+: (.*)$/s.exec(messageOf(error)) ?? [];
  return reason ? { line: Number(line), message: reason } : { message: messageOf(error) };
}

/** Typed text that the stage has not taken yet, by layer. It is handed over whenever typing pauses. */
export class Drafts extends Model<{ byLayer: ReadonlyMap<string, Draft> }> {
  private readonly turns = new Turns();
  private pause: ReturnType<typeof setTimeout> | undefined;

  constructor(
    session: Model<SessionState>,
    private readonly edits: EditLog,
  ) {
    super({ byLayer: new Map() });
    watch(session, ['client'], ({ client }) => client || this.setState({ byLayer: new Map() }));
  }

  /** `before` is the text as it was on screen before this change. */
  type(layer: string, text: string, before: string): void {
    this.put(layer, { from: before, ...this.state.byLayer.get(layer), text, isSaved: false });
    clearTimeout(this.pause);
    this.pause = setTimeout(() => this.flush(), TYPING_PAUSE_MS);
  }

  /** Notes that a text was saved although the stage had refused it. */
  markSaved(layer: string, text: string): void {
    const draft = this.state.byLayer.get(layer);
    if (draft?.text === text) this.put(layer, { ...draft, isSaved: true });
  }

  discard(layer: string): void {
    this.put(layer, undefined);
  }

  /** Hands every draft over now. Those that are left have an error. */
  flush(): Promise<void> {
    clearTimeout(this.pause);
    return this.turns.take(async () => {
      for (const [layer, draft] of this.state.byLayer) await this.handOver(layer, draft);
    });
  }

  private async handOver(layer: string, { text, from }: Draft): Promise<void> {
    const error = await this.edits.apply({ kind: 'layerText', layer, text, from }).then(() => undefined, textErrorOf);
    const latest = this.state.byLayer.get(layer);
    if (!latest) return;
    if (error) this.put(layer, { ...latest, error });
    else this.put(layer, latest.text === text ? undefined : { text: latest.text, from: text });
  }

  private put(layer: string, draft: Draft | undefined): void {
    const byLayer = new Map(this.state.byLayer);
    if (draft) byLayer.set(layer, draft);
    else byLayer.delete(layer);
    this.setState({ byLayer });
  }
}
