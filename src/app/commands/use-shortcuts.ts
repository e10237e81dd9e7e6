import { useEffect } from 'react';
import { isEnabled, runCommand, shortcutsOf, useCommands } from './registry.ts';
import { matchesShortcut } from './shortcut.ts';

const TEXT_FIELDS = 'input:not([type=checkbox], [type=range], [type=color]), textarea, [contenteditable=true]';
const OVERLAYS = '[role=dialog], [role=menu]';
const PRESSABLE = 'button, summary, input, a';

/** Whether the focused element has its own use for the key. */
function belongsToTarget(event: KeyboardEvent, target: HTMLElement): boolean {
  if (target.closest(OVERLAYS)) return true;
  const hasModifier = event.ctrlKey || event.metaKey;
  if (target.matches(TEXT_FIELDS)) return !hasModifier || /^[acvxyzhu]$|^Arrow/i.test(event.key);
  if (target.matches('select')) return !hasModifier;
  if (target.matches('[type=range]')) return event.key.startsWith('Arrow');
  return event.key === ' ' && target.matches(PRESSABLE);
}

/** Browsers on macOS have no key for this, and the others open the menu at the list instead of at its row. */
function openRowMenu(target: HTMLElement) {
  const row = target.querySelector('[data-cursor]') ?? target;
  const { left, bottom, width } = row.getBoundingClientRect();
  row.dispatchEvent(
    new MouseEvent('contextmenu', { bubbles: true, cancelable: true, clientX: left + width / 3, clientY: bottom }),
  );
}

function handleKey(event: KeyboardEvent) {
  const { target } = event;
  if (event.defaultPrevented || event.isComposing || !(target instanceof HTMLElement)) return;
  if (event.key === 'Escape' && target.matches(TEXT_FIELDS)) {
    // Leaving a field commits it, so first let it abandon its text.
    setTimeout(() => target.blur());
  }
  if (belongsToTarget(event, target)) return;
  if (matchesShortcut(event, 'Shift+F10')) {
    event.preventDefault();
    return openRowMenu(target);
  }
  const command = useCommands
    .getState()
    .commands.find((each) => shortcutsOf(each).some((shortcut) => matchesShortcut(event, shortcut)) && isEnabled(each));
  if (!command) return;
  event.preventDefault();
  void runCommand(command.id);
}

/** Runs commands by their shortcuts. A control keeps a key for itself by calling `preventDefault`. */
export function useShortcuts() {
  useEffect(() => {
    addEventListener('keydown', handleKey);
    return () => removeEventListener('keydown', handleKey);
  }, []);
}
