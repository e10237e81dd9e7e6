import { FileBox } from 'lucide-react';
import { isLayerName } from '../../usd/ar/index.ts';
import { addFiles, missingFilesOf, openStage, openUrl, useSession } from '../session/index.ts';
import { Button, closeDialog, Dialog, openDialog } from '../ui/index.ts';
import { PromptDialog } from '../ui/prompt-dialog.tsx';
import { likelyRoots, lowerFileName } from './likely-roots.ts';
import type { FileSet } from './read-files.ts';
import { afterConfirming } from './unsaved.tsx';

const MAX_LISTED_LAYERS = 200;

function RootLayerDialog({ files, likely }: { files: FileSet; likely: readonly string[] }) {
  const layers = [...new Set([...likely.toSorted(), ...[...files.keys()].filter(isLayerName).sort()])];
  const open = (root: string) => {
    closeDialog();
    void openStage({ files, root });
  };
  return (
    <Dialog title="Which layer is the root?">
      <p className="soft">The other files stay available to it.</p>
      <div className="choice-list">
        {layers.slice(0, Math.max(likely.length, MAX_LISTED_LAYERS)).map((path) => (
          <Button key={path} variant="ghost" icon={FileBox} onClick={() => open(path)}>
            <span className={likely.includes(path) ? 'ellipsis' : 'ellipsis soft'}>{path.slice(1)}</span>
          </Button>
        ))}
      </div>
    </Dialog>
  );
}

/** Whether the files include one that the open stage, itself made of dropped files, lacks. */
function completesStage(files: FileSet): boolean {
  const { source, problems } = useSession.getState();
  const missing = new Set(missingFilesOf(problems).map((path) => lowerFileName(path.replace('<UDIM>', '1001'))));
  return (
    source !== undefined && 'files' in source && [...files.keys()].some((path) => missing.has(lowerFileName(path)))
  );
}

/** Opens picked or dropped files, or adds them to the open stage if it was missing them. */
export async function openFiles(files: FileSet) {
  if (files.size === 0) return;
  if (completesStage(files)) return addFiles(files);
  const roots = await likelyRoots(files);
  if (roots.length === 0) {
    return openDialog(
      <Dialog title="Nothing to open">
        <p>None of these {files.size} files is a USD layer (.usd, .usda, .usdc or .usdz).</p>
      </Dialog>,
    );
  }
  afterConfirming(() =>
    roots.length === 1
      ? openStage({ files, root: roots[0] })
      : openDialog(<RootLayerDialog files={files} likely={roots} />),
  );
}

export function askForUrl() {
  const open = (url: string) => afterConfirming(() => openUrl(url));
  openDialog(
    <PromptDialog
      title="Open a URL"
      label="URL"
      action="Open"
      hint="Another site must allow cross-origin requests (CORS)."
      placeholder="https://example.com/scene.usdz"
      onSubmit={open}
    />,
  );
}

/** Opens a layer or asset that the stage names, in its place. */
export function openAsStage(identifier: string) {
  const { source, options } = useSession.getState();
  const { allowedOrigins } = options;
  const isDropped = source && 'files' in source && !/^https?:/i.test(identifier);
  afterConfirming(() =>
    isDropped
      ? openStage({ files: source.files, root: identifier }, { allowedOrigins })
      : openUrl(identifier, { allowedOrigins }),
  );
}

/** Lets the user choose another root among the dropped files. */
export function chooseRootLayer() {
  const { source } = useSession.getState();
  if (source && 'files' in source)
    afterConfirming(() => openDialog(<RootLayerDialog files={new Map(source.files)} likely={[source.root]} />));
}
