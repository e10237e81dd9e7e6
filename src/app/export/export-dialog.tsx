import { useEffect, useRef, useState } from 'react';
import { nameVideoCodec, type VideoFormat } from '../../render/index.ts';
import { countSteps, messageOf } from '../../viewer/index.ts';
import { Button, closeDialog, Dialog, DialogActions, Field, NumberInput, ProgressBar, Select } from '../ui/index.ts';
import { useWorkbench } from '../workbench/index.ts';
import { type ExportFormat, exportFrames, type FrameRange, refusalOf } from './export-frames.ts';
import { ImageFields, usePictureSize } from './image-fields.tsx';

const FORMATS: [ExportFormat, string][] = [
  ['zip', 'PNG sequence (.zip)'],
  ['mp4', 'Video (.mp4)'],
  ['webm', 'Video (.webm)'],
];

/** Browsers differ in what they encode, and players in what they play. */
function Codec({ format }: { format: VideoFormat }) {
  const { width, height } = usePictureSize();
  const [name, setName] = useState('');
  useEffect(() => {
    nameVideoCodec(format, { width, height }).then(setName, (error) => setName(messageOf(error)));
  }, [format, width, height]);
  return (
    <Field label="Codec">
      <output>{name}</output>
    </Field>
  );
}

export default function ExportDialog() {
  const bench = useWorkbench();
  const [format, setFormat] = useState<ExportFormat>('zip');
  const [range, setRange] = useState<FrameRange>(bench.session.timeline.state);
  /** The frames that are done, while an export runs. */
  const [done, setDone] = useState<number>();
  const [failure, setFailure] = useState<string>();
  const job = useRef<AbortController>(undefined);
  useEffect(() => () => job.current?.abort(), []);
  const refusal = refusalOf(range);
  const total = Math.max(0, countSteps(range) + 1);

  const start = async () => {
    if (job.current) return;
    job.current = new AbortController();
    const { signal } = job.current;
    setFailure(undefined);
    setDone(0);
    try {
      await exportFrames(bench, { format, range, signal, onProgress: setDone });
      if (!signal.aborted) closeDialog();
    } catch (error) {
      job.current = undefined;
      setDone(undefined);
      setFailure(messageOf(error));
    }
  };

  const rangeField = (label: string, key: keyof FrameRange, min?: number) => (
    <Field label={label}>
      <NumberInput value={range[key]} min={min} onChange={(value) => setRange({ ...range, [key]: value })} />
    </Field>
  );

  return (
    <Dialog title="Export Frames" isTask>
      {/* It keeps its room, so that the second half of a double click lands where the first did. */}
      <div className="export-fields" inert={done !== undefined}>
        <Field label="Format">
          <Select value={format} options={FORMATS} onChange={setFormat} />
        </Field>
        {format !== 'zip' && <Codec format={format} />}
        {rangeField('First frame', 'begin')}
        {rangeField('Last frame', 'end')}
        {rangeField('Step', 'step', 0.001)}
        <ImageFields />
      </div>
      <DialogActions>
        <p className="soft spacer" role="status">
          {done === undefined
            ? `${total.toLocaleString('en-US')} ${total === 1 ? 'frame' : 'frames'}`
            : `Frame ${done + 1} of ${total}`}
        </p>
        <Button onClick={closeDialog}>Cancel</Button>
        <Button variant="primary" disabled={done !== undefined || refusal !== undefined} onClick={start}>
          Export
        </Button>
      </DialogActions>
      {done !== undefined && <ProgressBar label="Export progress" fraction={done / total} />}
      {(refusal ?? failure) && (
        <p role="alert" data-severity="error">
          {refusal ?? failure}
        </p>
      )}
    </Dialog>
  );
}
