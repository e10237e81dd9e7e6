import { Camera, ChevronDown, Copy, Film } from 'lucide-react';
import { Button, DialogActions, IconButton, Popover } from '../ui/index.ts';
import { useWorkbench } from '../workbench/index.ts';
import { ImageFields } from './image-fields.tsx';

export function ScreenshotControls() {
  const { commands } = useWorkbench();
  return (
    <>
      <Button variant="ghost" icon={Camera} aria-label="Screenshot" onClick={() => commands.run('screenshot')}>
        <span className="toolbar-text">Screenshot</span>
      </Button>
      <Popover title="Image" trigger={<IconButton icon={ChevronDown} label="Image options" />}>
        <ImageFields />
        <DialogActions>
          <Button icon={Copy} onClick={() => commands.run('copyImage')}>
            Copy image
          </Button>
          <Button icon={Film} onClick={() => commands.run('exportFrames')}>
            Export frames…
          </Button>
        </DialogActions>
      </Popover>
    </>
  );
}
