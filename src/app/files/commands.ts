import type { Command } from '../commands/index.ts';
import { currentLink, SAMPLE_URL } from '../links/link.ts';
import { hasStage } from '../prim-menu/commands.ts';
import { closeStage, openUrl, reloadStage, reopenStage, useSession } from '../session/index.ts';
import { copyText } from '../ui/index.ts';
import { pickFiles } from './file-picker.tsx';
import { askForUrl, chooseRootLayer } from './open-files.tsx';
import { saveFlattened, saveOverrides, savePackage } from './save.tsx';
import { afterConfirming } from './unsaved.tsx';

const hasSource = () => useSession.getState().source !== undefined;
const isFromUrl = () => 'url' in (useSession.getState().source ?? {});

function hasManyFiles(): boolean {
  const { source } = useSession.getState();
  return source !== undefined && 'files' in source && source.files.size > 1;
}

export const FILE_COMMANDS: Command[] = [
  { id: 'file.open', title: 'Open Files…', group: 'Open', shortcut: 'Mod+O', run: () => pickFiles('files') },
  { id: 'file.openFolder', title: 'Open Folder…', group: 'Open', run: () => pickFiles('folder') },
  { id: 'file.openUrl', title: 'Open URL…', group: 'Open', run: askForUrl },
  { id: 'file.sample', title: 'Open the Sample', group: 'Open', run: () => afterConfirming(() => openUrl(SAMPLE_URL)) },
  {
    id: 'file.reload',
    title: 'Reload All Layers',
    group: 'Stage',
    shortcut: 'R',
    enabled: hasSource,
    run: reloadStage,
  },
  {
    id: 'file.reopen',
    title: 'Reopen Stage',
    group: 'Stage',
    shortcut: 'Shift+R',
    enabled: hasSource,
    run: () => afterConfirming(reopenStage),
  },
  { id: 'file.chooseRoot', title: 'Choose Root Layer…', group: 'Stage', enabled: hasManyFiles, run: chooseRootLayer },
  {
    id: 'file.close',
    title: 'Close Stage',
    group: 'Stage',
    enabled: hasSource,
    run: () => afterConfirming(closeStage),
  },
  {
    id: 'file.saveOverrides',
    title: 'Save Overrides As…',
    group: 'Save',
    shortcut: 'Mod+S',
    enabled: hasStage,
    run: saveOverrides,
  },
  { id: 'file.saveFlattened', title: 'Save Flattened As…', group: 'Save', enabled: hasStage, run: saveFlattened },
  { id: 'file.savePackage', title: 'Save As USDZ', group: 'Save', enabled: hasStage, run: savePackage },
  {
    id: 'file.copyLink',
    title: 'Copy Link to This View',
    group: 'Save',
    enabled: isFromUrl,
    run: () => copyText(currentLink(), 'a link to this view'),
  },
];
