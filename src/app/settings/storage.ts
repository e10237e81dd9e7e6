import { showError } from '../ui/status.ts';

/** Values by store name and then by key. */
export type SettingsValues = Record<string, Record<string, unknown>>;

const VERSION = 1;
const CURRENT_KEY = 'usdlens.settings';
const NAMED_PREFIX = `${CURRENT_KEY}:`;

const keyOf = (name?: string) => (name === undefined ? CURRENT_KEY : NAMED_PREFIX + name);

/** Reads a named set, or the current settings. Gives nothing if they are absent, damaged or out of reach. */
export function readSettings(name?: string): SettingsValues | undefined {
  try {
    const { version, values } = JSON.parse(localStorage.getItem(keyOf(name)) ?? '');
    return version === VERSION && values instanceof Object ? values : undefined;
  } catch {
    return undefined;
  }
}

/** Returns false, and tells the user, if storage is full or blocked. */
export function writeSettings(values: SettingsValues, name?: string): boolean {
  try {
    localStorage.setItem(keyOf(name), JSON.stringify({ version: VERSION, values }));
    return true;
  } catch {
    showError("Settings last only until this tab closes: the browser's storage is full or blocked.");
    return false;
  }
}

export function listSettingsSets(): string[] {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(NAMED_PREFIX));
    return keys.map((key) => key.slice(NAMED_PREFIX.length)).sort();
  } catch {
    return [];
  }
}
