import type { Edit } from '../../worker/edits/index.ts';
import type { LayerLabel, SavedFile, SaveRequest } from '../../worker/queries/index.ts';
import { SESSION_LAYER } from '../layer-editor/store.ts';
import { useSession } from '../session/index.ts';
import { query } from '../shell/use-query.ts';
import { download, openDialog, showError, showStatus } from '../ui/index.ts';
import { PromptDialog } from '../ui/prompt-dialog.tsx';
import { OutsideFilesDialog } from './outside-files-dialog.tsx';
import { markSaved } from './unsaved.tsx';

const layerOf = (edit: Edit) => (edit.kind === 'layerText' ? edit.layer : SESSION_LAYER);

function isCoveredBy(request: SaveRequest, edit: Edit): boolean {
  if (request.what === 'overrides') return layerOf(edit) === SESSION_LAYER;
  return request.what !== 'layer' || layerOf(edit) === request.layer;
}

function handOver(name: string, { content, missing, withheld }: SavedFile) {
  download(name, content);
  const lacks = [
    missing?.length && `${missing.join(', ')}, which could not be found or read`,
    withheld?.length && `${withheld.join(', ')}, which no scene can use`,
  ].filter(Boolean);
  if (lacks.length > 0) showError(`Saved ${name} without ${lacks.join(', and without ')}.`);
}

async function save(request: SaveRequest, name: string) {
  const { edits } = useSession.getState();
  showStatus(`Writing ${name}…`);
  try {
    const file = await query((queries) => queries.save(request, name));
    const finish = () => {
      handOver(name, file);
      markSaved(edits.filter((edit) => isCoveredBy(request, edit)));
    };
    if (!file.outside?.length) return finish();
    showStatus('');
    openDialog(<OutsideFilesDialog name={name} files={file.outside} onSave={finish} />);
  } catch (error) {
    showError(error);
  }
}

const stageStem = () => useSession.getState().name.replace(/\.[^.]*$/, '');

function askAndSave(what: 'overrides' | 'flattened', title: string, hint: string) {
  const submit = (name: string) => save({ what }, /\.usd[ac]?$/i.test(name) ? name : `${name}.usda`);
  openDialog(
    <PromptDialog
      title={title}
      label="File name"
      action="Save"
      hint={`${hint} A name that ends in .usdc gives a binary file.`}
      initial={`${stageStem()}.${what}.usda`}
      onSubmit={submit}
    />,
  );
}

export function saveOverrides() {
  askAndSave(
    'overrides',
    'Save overrides',
    `Your edits, as a layer over ${useSession.getState().name}. Keep the two in one folder.`,
  );
}

export function saveFlattened() {
  askAndSave(
    'flattened',
    'Save flattened',
    'The whole stage as one layer. Keep it beside the root layer, so that it finds the textures.',
  );
}

export function savePackage() {
  return save({ what: 'package' }, `${stageStem()}.usdz`);
}

export function saveLayer({ identifier, name }: LayerLabel) {
  const fileName = identifier === SESSION_LAYER ? `${stageStem()}.session.usda` : name;
  return save({ what: 'layer', layer: identifier }, /\.usd[ac]?$/i.test(fileName) ? fileName : `${fileName}.usda`);
}
