// A shortcut is written as `Mod+Alt+Shift+Key`. Mod is Cmd on Apple's systems and Ctrl elsewhere.
// Key is a character, `Space`, or a `KeyboardEvent.key` name such as `ArrowLeft`.

const IS_APPLE = /Mac|iPhone|iPad/.test(globalThis.navigator?.platform ?? '');

const KEY_SYMBOLS = new Map([
  ['Mod', IS_APPLE ? '⌘' : 'Ctrl'],
  ['Alt', IS_APPLE ? '⌥' : 'Alt'],
  ['Shift', IS_APPLE ? '⇧' : 'Shift'],
  ['ArrowLeft', '←'],
  ['ArrowRight', '→'],
]);

function splitShortcut(shortcut: string): string[] {
  return shortcut.split(/\+(?!$)/);
}

export function formatShortcut(shortcut: string): string {
  return splitShortcut(shortcut)
    .map((part) => KEY_SYMBOLS.get(part) ?? part)
    .join(IS_APPLE ? '' : '+');
}

type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>;

function keyName({ key, code, altKey }: KeyPress): string {
  if (key === ' ') return 'Space';
  // Option on a Mac, and layouts that are not Latin, put another character on a letter's or digit's key.
  const physical = /^(?:Key|Digit)(.)$/.exec(code)?.[1];
  return physical && (altKey || !/^[ -~]$/.test(key)) ? physical : key;
}

export function matchesShortcut(press: KeyPress, shortcut: string): boolean {
  const parts = splitShortcut(shortcut);
  const key = parts[parts.length - 1];
  // Whether punctuation needs Shift depends on the layout.
  const shiftMatters = /^\w/.test(key);
  return (
    keyName(press).toLowerCase() === key.toLowerCase() &&
    parts.includes('Mod') === (press.ctrlKey || press.metaKey) &&
    parts.includes('Alt') === press.altKey &&
    (!shiftMatters || parts.includes('Shift') === press.shiftKey)
  );
}
