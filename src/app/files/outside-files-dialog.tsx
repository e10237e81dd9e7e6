import { Button, closeDialog, Dialog, DialogActions } from '../ui/index.ts';

interface OutsideFilesDialogProps {
  /** The package's name. */
  name: string;
  files: readonly string[];
  onSave: () => void;
}

/** A stranger's scene can name any file, and a package is made to be sent on. */
export function OutsideFilesDialog({ name, files, onSave }: OutsideFilesDialogProps) {
  const save = () => {
    closeDialog();
    onSave();
  };
  return (
    <Dialog title="Pack files from outside the scene's folder?">
      <p>Whoever gets {name} also gets these:</p>
      <ul aria-label="Outside files" style={{ overflowWrap: 'anywhere' }}>
        {files.map((file) => (
          <li key={file}>{file}</li>
        ))}
      </ul>
      <DialogActions>
        <Button onClick={closeDialog}>Cancel</Button>
        <Button variant="primary" onClick={save}>
          Pack and save
        </Button>
      </DialogActions>
    </Dialog>
  );
}
