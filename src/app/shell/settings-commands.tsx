import { restoreSettings, saveSettingsSet } from '../settings/create-settings.ts';
import { listSettingsSets, readSettings } from '../settings/storage.ts';
import { ChoiceDialog, openDialog, PromptDialog, showStatus } from '../ui/index.ts';
import type { Command } from '../workbench/index.ts';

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
    restoreSettings(readSettings(name));
    showStatus(`Loaded the settings ${name}`);
  };
  openDialog(
    <ChoiceDialog title="Load settings" filterLabel="Filter settings" choices={listSettingsSets()} onChoose={load} />,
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
