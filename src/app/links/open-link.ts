import type { Edit } from '../../worker/edits/index.ts';
import { markSaved } from '../files/unsaved.tsx';
import { selectPaths } from '../prim-menu/prim-actions.ts';
import { useSelection } from '../selection/store.ts';
import { applyEdit, openUrl, useSession } from '../session/index.ts';
import { setRange, setTime } from '../timeline/store.ts';
import { showError } from '../ui/index.ts';
import {
  frameSelection,
  IS_RENDERING,
  setCameraFromLink,
  useViewport,
  useViewportSettings,
  viewportApi,
} from '../viewport/index.ts';
import { RENDERERS } from '../viewport/settings.ts';
import { followViewInAddress, SAMPLE_URL } from './link.ts';

const COMPLEXITIES = ['auto', 'low', 'medium', 'high', 'veryhigh'] as const;

const parameters = new URLSearchParams(location.search);

const listOf = (name: string) => parameters.getAll(name).flatMap((text) => text.split(/[\s,]+/).filter(Boolean));

function refuse(name: string, expected: string): undefined {
  showError(`The URL parameter "${name}" must be ${expected}, not "${parameters.get(name)}".`);
}

function numberOf(name: string): number | undefined {
  const text = parameters.get(name);
  if (!text) return undefined;
  return Number.isFinite(Number(text)) ? Number(text) : refuse(name, 'a number');
}

function choiceOf<T extends string>(name: string, choices: readonly T[]): T | undefined {
  const text = parameters.get(name)?.toLowerCase();
  if (!text) return undefined;
  return choices.find((choice) => choice.toLowerCase() === text) ?? refuse(name, `one of ${choices.join(', ')}`);
}

async function chooseVariant(choice: string) {
  const [, path, set, variant] = /^(\/[^{]+)\{([^=]+)=(.*)\}$/.exec(choice) ?? [];
  if (!path) return refuse('variant', 'like /Prim{set=variant}');
  const edit: Edit = { kind: 'variant', path, set, variant };
  // The link holds it, so there is nothing to lose.
  markSaved([edit]);
  await applyEdit(edit);
}

/** As `usdview --select` does, unless the stage's own camera is in use or the user has moved on. */
async function frameOnceDrawn() {
  const { paths } = useSelection.getState();
  await viewportApi.whenDrawn();
  if (paths === useSelection.getState().paths && !useViewport.getState().cameraPath) await frameSelection();
}

async function restoreView() {
  setRange({ begin: numberOf('ff'), end: numberOf('lf') });
  const time = numberOf('cf');
  if (time !== undefined) setTime(time);
  const camera = parameters.get('camera');
  if (camera) setCameraFromLink(camera);
  await Promise.all(parameters.getAll('variant').map((choice) => chooseVariant(choice).catch(showError)));
  if (listOf('select').length === 0) return;
  await selectPaths(listOf('select'));
  if (IS_RENDERING && !camera) frameOnceDrawn().catch(showError);
}

/** Opens what the page's address names, or else the sample, and restores the view that it describes. */
export async function openLink() {
  const renderer = choiceOf(
    'renderer',
    RENDERERS.map(([name]) => name),
  );
  if (renderer) useViewportSettings.setState({ renderer });
  useViewport.setState({
    complexity: choiceOf('complexity', COMPLEXITIES) ?? 'auto',
    bboxStandin: parameters.has('bboxStandin'),
  });
  const opening = openUrl(history.state?.file ?? (parameters.get('file') || SAMPLE_URL), {
    mask: listOf('mask'),
    unloaded: parameters.has('unloaded'),
    mute: parameters.getAll('mute').join('|') || undefined,
    sessionLayer: history.state?.sessionLayer ?? (parameters.get('sessionLayer') || undefined),
  });
  const { source } = useSession.getState();
  await opening;
  const session = useSession.getState();
  if (session.client && session.source === source) await restoreView().catch(showError);
  followViewInAddress();
}
