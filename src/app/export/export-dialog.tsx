import { useEffect, useRef, useState } from 'react';
import { useTime } from '../timeline/store.ts';
import { Button, closeDialog, Dialog, DialogActions, Field, NumberInput, ProgressBar, Select } from '../ui/index.ts';
import { messageOf } from '../ui/status.ts';
import { type ExportFormat, exportFrames } from './export-frames.ts';
import { ImageFields } from './image-fields.tsx';

const FORMATS: [ExportFormat, string][] = [
  ['zip', 'PNG sequence (.zip)'],
  ['mp4', 'Video (.mp4)'],
  ['webm', 'Video (.webm)'],
];

export default function ExportDialog() {
  const [format, setFormat] = useState<ExportFormat>('zip');
  const [first, setFirst] = useState(useTime.getState().begin);
  const [last, setLast] = useState(useTime.getState().end);
  const [progress, setProgress] = useState<{ done: number; total: number }>();
  const [error, setError] = useState<string>();
  const job = useRef<AbortController>(undefined);
  useEffect(() => () => job.current?.abort(), []);

  const start = async () => {
    job.current = new AbortController();
    const { signal } = job.current;
    setError(undefined);
    try {
      await exportFrames({
        format,
        first,
        last: Math.max(first, last),
        signal,
        onProgress: (done, total) => setProgress({ done, total }),
      });
      if (!signal.aborted) closeDialog();
    } catch (failure) {
      setProgress(undefined);
      setError(messageOf(failure));
    }
  };

  return (
    <Dialog title="Export Frames">
      {progress ? (
        <>
          <p role="status">
            Frame {progress.done + 1} of {progress.total}
          </p>
          <ProgressBar label="Export progress" fraction={progress.done / progress.total} />
        </>
      ) : (
        <>
          <Field label="Format">
            <Select value={format} options={FORMATS} onChange={setFormat} />
          </Field>
          <Field label="First frame">
            <NumberInput value={first} onChange={setFirst} />
          </Field>
          <Field label="Last frame">
            <NumberInput value={last} onChange={setLast} />
          </Field>
          <ImageFields />
        </>
      )}
      {error && <p role="alert">{error}</p>}
      <DialogActions>
        <Button onClick={closeDialog}>Cancel</Button>
        <Button variant="primary" disabled={progress !== undefined} onClick={start}>
          Export
        </Button>
      </DialogActions>
    </Dialog>
  );
}
