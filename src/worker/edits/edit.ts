/**
 * One change to a stage, as plain data, so that a log of them can be replayed in a new worker.
 * Opinions go to the session layer. Paths are prim paths unless said otherwise.
 */
export type Edit =
  /** An empty `variant` clears the session's choice. */
  | { kind: 'variant'; path: string; set: string; variant: string }
  | { kind: 'active'; paths: readonly string[]; active: boolean }
  | { kind: 'load'; paths: readonly string[]; load: boolean }
  /** `only` hides everything else, `remove` clears the session's opinion, and `reset` clears it on every prim. */
  | {
      kind: 'visibility';
      paths: readonly string[];
      action: 'show' | 'hide' | 'only' | 'remove' | 'reset';
      time: number;
    }
  | { kind: 'guides'; paths: readonly string[]; visible: boolean }
  /** No `mode` clears the session's opinion. */
  | { kind: 'drawMode'; paths: readonly string[]; mode?: string }
  /** `text` is the value as usda spells it. With a `time` it is a sample. No `text` clears the session's opinion. */
  | { kind: 'value'; path: string; attribute: string; text?: string; time?: number }
  | { kind: 'mute'; layer: string; muted: boolean }
  /** Replaces the content of a layer, named by its identifier, with usda text. */
  | { kind: 'layerText'; layer: string; text: string }
  | { kind: 'interpolation'; interpolation: 'held' | 'linear' };
