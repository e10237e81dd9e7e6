import { MonitorX } from 'lucide-react';
import { useEffect, useState } from 'react';
import { registerCommands, runCommand } from '../commands/index.ts';
import { exportCommands } from '../export/commands.tsx';
import { useSession } from '../session/index.ts';
import { Button } from '../ui/index.ts';
import { showError } from '../ui/status.ts';
import { moveCamera } from './camera/actions.ts';
import { CameraMask } from './camera/camera-mask.tsx';
import { listenForGestures } from './camera/gestures.ts';
import { viewportCommands } from './commands.ts';
import { useCurrentView } from './current-view.ts';
import { Hud } from './hud.tsx';
import { handleClick } from './picking.tsx';
import { Rollover } from './rollover.tsx';
import { useViewportSettings } from './settings.ts';
import { StageCanvas } from './stage-canvas.tsx';
import { Toolbar } from './toolbar.tsx';
import './viewport.css';

function DrawingFailure({ error }: { error: string }) {
  return (
    <div className="viewport-failure" role="alert">
      <MonitorX />
      <h2>The scene cannot be drawn</h2>
      <p>{error}</p>
      <p className="soft">Prims and properties can still be browsed.</p>
      <Button onClick={() => useCurrentView.setState({ error: undefined })}>Try again</Button>
    </div>
  );
}

/** The picture of the stage, with its toolbar and overlays. It fills a positioned parent. */
export function Viewport() {
  const [surface, setSurface] = useState<HTMLElement | null>(null);
  const error = useCurrentView((state) => state.error);
  const isOpen = useSession((session) => session.status === 'open');
  const showsHud = useViewportSettings((settings) => settings.hud);
  const showsRollover = useViewportSettings((settings) => settings.rollover);

  useEffect(() => registerCommands([...viewportCommands(), ...exportCommands()]), []);
  useEffect(() => {
    if (!surface) return;
    return listenForGestures(surface, { move: moveCamera, click: (event) => handleClick(event).catch(showError) });
  }, [surface]);

  if (error) return <DrawingFailure error={error} />;
  return (
    <div className="viewport" data-open={isOpen}>
      <div
        ref={setSurface}
        className="viewport-surface"
        role="application"
        aria-label="Viewport"
        aria-description="Shift and the arrow keys orbit, with Control they pan, and plus and minus zoom."
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it takes keys to move the camera.
        tabIndex={0}
        onDoubleClick={() => runCommand('camera.frame')}
      >
        <StageCanvas />
      </div>
      <CameraMask />
      {isOpen && showsHud && <Hud />}
      {isOpen && <Toolbar />}
      {showsRollover && surface && <Rollover surface={surface} />}
    </div>
  );
}
