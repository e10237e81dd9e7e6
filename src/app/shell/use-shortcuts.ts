import { useEffect } from 'react';
import { matchesShortcut } from '../ui/index.ts';
import { isEnabled, shortcutsOf, type Workbench } from '../workbench/index.ts';

const TEXT_FIELDS = 'input:not([type=checkbox], [type=range], [type=color]), textarea, [contenteditable=true]';
const OVERLAYS = '[role=dialog], [role=menu]';
const PRESSABLE = 'button, summary, input, a';

/** Whether the focused element has its own use for the key. */
function belongsToTarget(event: KeyboardEvent, target: HTMLElement): boolean {
  if (target.closest(OVERLAYS)) return true;
  const hasModifier = event.ctrlKey || event.metaKey;
  // A field whose text is committed has nothing of its own to undo.
  if (hasModifier && /^[yz]$/i.test(event.key) && target.matches('[data-settled]')) return false;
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

function runShortcut({ commands }: Workbench, event: KeyboardEvent) {
  const command = commands.state.list.find(
    (each) => shortcutsOf(each).some((shortcut) => matchesShortcut(event, shortcut)) && isEnabled(each),
  );
  if (!command) return;
  event.preventDefault();
  event.stopPropagation();
  void commands.run(command.id);
}

function handleKey(bench: Workbench, event: KeyboardEvent) {
  const { target } = event;
  if (event.defaultPrevented || event.isComposing || !(target instanceof HTMLElement)) return;
  if (event.key === 'Escape' && target.matches(TEXT_FIELDS)) {
    // Leaving a field commits it, so first let it abandon its text.
    setTimeout(() => target.blur());
  }
  if (belongsToTarget(event, target)) return;
  if (!matchesShortcut(event, 'Shift+F10')) return runShortcut(bench, event);
  event.preventDefault();
  openRowMenu(target);
}

/** Runs commands by their shortcuts. A control keeps a key for itself by calling `preventDefault`. */
export function useShortcuts(bench: Workbench) {
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    // Space presses a button that Tab has reached. One that was only clicked must not keep it from playback.
    let wasClicked = false;
    const notePointer = () => {
      wasClicked = true;
    };
    const takeSpace = (event: KeyboardEvent) => {
      if (event.key === 'Tab') wasClicked = false;
      const isOnControl = event.target instanceof HTMLElement && !event.target.closest(`${TEXT_FIELDS}, ${OVERLAYS}`);
      if (event.key === ' ' && wasClicked && isOnControl) runShortcut(bench, event);
    };
    addEventListener('pointerdown', notePointer, { signal, capture: true });
    addEventListener('keydown', takeSpace, { signal, capture: true });
    addEventListener('keydown', (event) => handleKey(bench, event), { signal });
    return () => listening.abort();
  }, [bench]);
}
