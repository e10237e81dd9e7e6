import { CircleX, FileUp, FolderOpen, RotateCw } from 'lucide-react';
import type { StageProgress } from '../../usd/stage/index.ts';
import { runCommand } from '../commands/index.ts';
import { cancelLoading, useSession } from '../session/index.ts';
import { Button, ProgressBar } from '../ui/index.ts';
import logo from './logo.svg';

function describeProgress({ layersRead, layersRequested, bytesRead, primsComposed }: StageProgress): string {
  const parts = [
    layersRequested > 1 && `${layersRead} of ${layersRequested} layers`,
    bytesRead > 0 && `${(bytesRead / 1e6).toFixed(1)} MB`,
    primsComposed > 0 && `${primsComposed.toLocaleString('en-US')} prims`,
  ];
  return parts.filter(Boolean).join(' · ') || 'Waiting for the file';
}

function Loading({ name, progress, isReload }: { name: string; progress: StageProgress; isReload: boolean }) {
  const { layersRead, layersRequested } = progress;
  return (
    <div className="loading-card">
      <div>
        <h2 className="ellipsis">
          {isReload ? 'Reloading' : 'Opening'} {name}
        </h2>
        <ProgressBar
          label="Loading"
          fraction={layersRead > 0 && layersRead < layersRequested ? layersRead / layersRequested : undefined}
        />
        <p className="soft">{describeProgress(progress)}</p>
      </div>
      <Button onClick={cancelLoading}>Cancel</Button>
    </div>
  );
}

function OpenButtons() {
  return (
    <>
      <Button variant="primary" icon={FileUp} onClick={() => runCommand('file.open')}>
        Open files
      </Button>
      <Button icon={FolderOpen} onClick={() => runCommand('file.openFolder')}>
        Open folder
      </Button>
    </>
  );
}

function Welcome() {
  return (
    <>
      <img src={logo} alt="" />
      <h2>Drop a USD scene here</h2>
      <p className="soft">
        A .usd, .usda, .usdc or .usdz file, or the folder that holds it. Your files stay on this device.
      </p>
      <div className="notice-actions">
        <OpenButtons />
        <Button onClick={() => runCommand('file.openUrl')}>Open URL</Button>
        <Button onClick={() => runCommand('file.sample')}>Open the sample</Button>
      </div>
    </>
  );
}

function Failure({ name, error }: { name: string; error?: string }) {
  return (
    <>
      <CircleX data-severity="error" />
      <div role="alert">
        <h2>{name} could not be opened</h2>
        <pre>{error}</pre>
      </div>
      <div className="notice-actions">
        <OpenButtons />
        <Button icon={RotateCw} onClick={() => runCommand('file.reopen')}>
          Try again
        </Button>
      </div>
    </>
  );
}

/** Lies over the viewport while there is no stage to show, or while one loads. */
export function StageNotice() {
  const { status, name, progress, error } = useSession();
  if (status === 'open') return progress && <Loading name={name} progress={progress} isReload />;
  return (
    <div className="stage-notice">
      {status === 'empty' && <Welcome />}
      {status === 'failed' && <Failure name={name} error={error} />}
      {progress && <Loading name={name} progress={progress} isReload={false} />}
    </div>
  );
}
