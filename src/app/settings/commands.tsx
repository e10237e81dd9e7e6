import type { Command } from '../commands/index.ts';
import { Button, closeDialog, Dialog, openDialog, showStatus } from '../ui/index.ts';
import { PromptDialog } from '../ui/prompt-dialog.tsx';
import { restoreSettings, saveSettingsSet } from './create-settings.ts';
import { listSettingsSets, readSettings } from './storage.ts';

function askToSave() {
  const save = (name: string) => saveSettingsSet(name) && showStatus(`Saved the settings as ${name}`);
  const hint = 'The layout, filters and display settings. An existing name is replaced.';
  openDialog(
    <PromptDialog
      title="Save settings"
      label="Name"
      action="Save"
      hint={hint}
      suggestions={listSettingsSets()}
      onSubmit={save}
    />,
  );
}

function askToLoad() {
  const load = (name: string) => {
    closeDialog();
    restoreSettings(readSettings(name));
    showStatus(`Loaded the settings ${name}`);
  };
  openDialog(
    <Dialog title="Load settings">
      <div className="choice-list">
        {listSettingsSets().map((name) => (
          <Button key={name} variant="ghost" onClick={() => load(name)}>
            {name}
          </Button>
        ))}
      </div>
    </Dialog>,
  );
}

export const SETTINGS_COMMANDS: Command[] = [
  { id: 'settings.save', title: 'Save Settings As…', group: 'Settings', run: askToSave },
  {
    id: 'settings.load',
    title: 'Load Settings…',
    group: 'Settings',
    enabled: () => listSettingsSets().length > 0,
    run: askToLoad,
  },
  { id: 'settings.reset', title: 'Reset Settings', group: 'Settings', run: () => restoreSettings() },
];
