import { expect, test } from 'vitest';
import { matchesShortcut } from './shortcut.ts';

const press = (key, code, held = {}) => ({
  key,
  code,
  ctrlKey: false,
  metaKey: false,
  altKey: false,
  shiftKey: false,
  ...held,
});

test.each([
  ['Mod+Z', press('z', 'KeyY', { metaKey: true }), true],
  ['Mod+Z', press('Z', 'KeyZ', { ctrlKey: true, shiftKey: true }), false],
  ['Alt+H', press('˙', 'KeyH', { altKey: true }), true],
  ['F', press('а', 'KeyF'), true],
  ['F', press('f', 'KeyF', { ctrlKey: true }), false],
  ['?', press('?', 'Slash', { shiftKey: true }), true],
  ['Mod++', press('+', 'Equal', { ctrlKey: true, shiftKey: true }), true],
  ['Space', press(' ', 'Space'), true],
])('%s against %o', (shortcut, event, matches) => {
  expect(matchesShortcut(event, shortcut)).toBe(matches);
});
