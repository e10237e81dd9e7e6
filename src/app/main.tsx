import { createRoot } from 'react-dom/client';
import './ui/theme.css';
import { StageWorker } from '../worker/client/index.ts';
import { registerCommands } from './commands/index.ts';
import { hasUnsavedEdits } from './files/unsaved.tsx';
import { scripting } from './help/scripting.ts';
import { openLink } from './links/open-link.ts';
import { keepForOffline } from './offline/register.ts';
import { followLocalChanges, reloadStage } from './session/index.ts';
import { App } from './shell/app.tsx';
import { APP_COMMANDS } from './shell/commands.tsx';
import { followStage } from './shell/follow-stage.ts';
import { useLayout } from './shell/layout-store.ts';
import { showError } from './ui/status.ts';

function applyAppearance() {
  const { theme, fontSize } = useLayout.getState();
  document.documentElement.dataset.theme = theme;
  document.documentElement.style.fontSize = `${fontSize}px`;
}

followLocalChanges(reloadStage, showError);
StageWorker.warmUp();
followStage();
registerCommands(APP_COMMANDS);
applyAppearance();
useLayout.subscribe(applyAppearance);
addEventListener('beforeunload', (event) => hasUnsavedEdits() && event.preventDefault());
globalThis.usdlens = scripting;
void openLink().then(keepForOffline);

const root = document.getElementById('root');
if (root) createRoot(root).render(<App />);
