import { Camera, ChevronDown, Copy, Film } from 'lucide-react';
import { runCommand } from '../commands/index.ts';
import { Button, DialogActions, IconButton, Popover } from '../ui/index.ts';
import { ImageFields } from './image-fields.tsx';

export function ScreenshotControls() {
  return (
    <>
      <Button variant="ghost" icon={Camera} aria-label="Screenshot" onClick={() => runCommand('screenshot')}>
        <span className="toolbar-text">Screenshot</span>
      </Button>
      <Popover title="Image" trigger={<IconButton icon={ChevronDown} label="Image options" />}>
        <ImageFields />
        <DialogActions>
          <Button icon={Copy} onClick={() => runCommand('copyImage')}>
            Copy image
          </Button>
          <Button icon={Film} onClick={() => runCommand('exportFrames')}>
            Export frames…
          </Button>
        </DialogActions>
      </Popover>
    </>
  );
}
