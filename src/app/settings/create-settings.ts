import { create, type StoreApi, type UseBoundStore } from 'zustand';
import { readSettings, type SettingsValues, writeSettings } from './storage.ts';

type Setting = string | number | boolean;
type Choices<T> = { [K in keyof T]?: readonly T[K][] };

type SettingsStore<T> = UseBoundStore<StoreApi<T>> & {
  /** Sets a value for this visit alone, as a link does. It is not stored. */
  lend<Key extends keyof T>(key: Key, value: T[Key]): void;
};

const stores = new Map<string, { read(): Record<string, unknown>; restore(stored: unknown): void }>();

const parameters = new URLSearchParams(globalThis.location?.search);
/** The set that `?config=` names. Like `?defaultsettings`, it leaves the everyday settings alone. */
const startingSet = parameters.get('config') ?? undefined;
const isRemembering = startingSet === undefined && !parameters.has('defaultsettings');
if (parameters.has('clearsettings')) writeSettings({});
const startingValues = parameters.has('defaultsettings') ? undefined : readSettings(startingSet);

/** The stored values that still make sense, over the defaults. */
function withDefaults<T extends object>(stored: unknown, defaults: T, choices: Choices<T>): T {
  const values = { ...defaults };
  for (const key in defaults) {
    const value = Object(stored)[key];
    if (typeof value === typeof defaults[key] && (choices[key]?.includes(value) ?? true)) values[key] = value;
  }
  return values;
}

/**
 * A zustand store whose values outlast the page. `choices` lists what a field may hold, so that a stored value
 * outside it falls back to the default. Only values that differ from their defaults are stored.
 */
export function createSettings<T extends Record<keyof T, Setting>>(
  name: string,
  defaults: T,
  choices: Choices<NoInfer<T>> = {},
): SettingsStore<T> {
  const store = create<T>(() => withDefaults(startingValues?.[name], defaults, choices));
  /** For each setting that is lent a value: that value, and the user's own. */
  const lent = new Map<keyof T, readonly [lent: Setting, own: Setting]>();
  const read = () => {
    const values: Record<keyof T, Setting> = { ...store.getState() };
    for (const [key, [value, own]] of lent) {
      if (values[key] === value) values[key] = own;
      else lent.delete(key);
    }
    return Object.fromEntries(Object.entries(values).filter(([key, value]) => value !== defaults[key as keyof T]));
  };
  const lend: SettingsStore<T>['lend'] = (key, value) => {
    lent.set(key, [value, lent.get(key)?.[1] ?? store.getState()[key]]);
    store.setState((state) => ({ ...state, [key]: value }));
  };
  stores.set(name, { read, restore: (stored) => store.setState(withDefaults(stored, defaults, choices)) });
  if (isRemembering) store.subscribe(() => writeSettings({ ...readSettings(), [name]: read() }));
  return Object.assign(store, { lend });
}

/** Saves every setting under a name. Returns whether storage took it. */
export function saveSettingsSet(name: string): boolean {
  return writeSettings(Object.fromEntries([...stores].map(([key, store]) => [key, store.read()])), name);
}

/** Replaces every setting. What `values` lacks returns to its default. */
export function restoreSettings(values: SettingsValues = {}) {
  for (const [name, store] of stores) store.restore(values[name]);
}
