import type { ByteMeter } from '../gpu/byte-meter.ts';

/** Something on the GPU that was made from files. */
export interface LoadedAsset {
  bytes: number;
  /** Why a part of it is missing. */
  warnings?: string[];
  dispose(): void;
}

export interface AssetRequest<Value extends LoadedAsset> {
  /** Equal requests share one asset. */
  key: string;
  /** The prim to name in diagnostics. */
  path?: string;
  load(): Promise<Value>;
}

/** One user's hold on an asset. */
export interface AssetHandle<Value extends LoadedAsset> {
  /** Absent while it loads, and if it failed. */
  readonly value: Value | undefined;
  readonly isLoading: boolean;
  release(): void;
}

interface Entry {
  request: AssetRequest<LoadedAsset>;
  users: number;
  value?: LoadedAsset;
  error?: string;
  loading?: Promise<void>;
}

/** Loads each asset once, and frees it when its last user lets go. */
export class AssetCache {
  private readonly entries = new Map<string, Entry>();

  /** `onChange` is called whenever a load ends, and when a problem goes away. */
  constructor(
    private readonly meter: ByteMeter,
    private readonly onChange: () => void,
  ) {}

  acquire<Value extends LoadedAsset>(request: AssetRequest<Value>): AssetHandle<Value> {
    const entry = this.entries.get(request.key) ?? { request, users: 0 };
    if (entry.users++ === 0) {
      this.entries.set(request.key, entry);
      this.load(entry);
    }
    return {
      get value() {
        return entry.value as Value | undefined;
      },
      get isLoading() {
        return entry.loading !== undefined;
      },
      release: () => {
        if (--entry.users === 0) this.remove(entry);
      },
    };
  }

  get pending(): Promise<void>[] {
    return [...this.entries.values()].flatMap(({ loading }) => loading ?? []);
  }

  get problems(): { path?: string; message: string }[] {
    return [...this.entries.values()].flatMap(({ request: { path }, error, value }) =>
      (error ? [error] : (value?.warnings ?? [])).map((message) => ({ path, message })),
    );
  }

  private load(entry: Entry): void {
    const finish = (value: LoadedAsset | undefined, error?: string) => {
      if (entry.loading !== loading) return value?.dispose();
      this.meter.allocate(value?.bytes ?? 0);
      Object.assign(entry, { value, error, loading: undefined });
      this.onChange();
    };
    const loading: Promise<void> = entry.request
      .load()
      .then(finish, (error: Error) => finish(undefined, error.message));
    entry.loading = loading;
  }

  private remove(entry: Entry): void {
    const hadProblem = entry.error || entry.value?.warnings?.length;
    this.entries.delete(entry.request.key);
    this.meter.free(entry.value?.bytes ?? 0);
    entry.value?.dispose();
    Object.assign(entry, { value: undefined, loading: undefined });
    if (hadProblem) this.onChange();
  }
}
