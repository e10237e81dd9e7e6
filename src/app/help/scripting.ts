import { runCommand } from '../commands/index.ts';
import { useCommands } from '../commands/registry.ts';
import { selectPaths } from '../prim-menu/prim-actions.ts';
import { useSelection } from '../selection/store.ts';
import { applyEdit, openUrl, useSession } from '../session/index.ts';
import { query } from '../shell/use-query.ts';
import { setTime, useTime } from '../timeline/store.ts';
import { cameraToLink, setCameraFromLink, viewportApi } from '../viewport/index.ts';

/** `usdlens` in the browser's console, which stands in for usdview's interpreter and `usdviewApi`. */
export const scripting = {
  open: (url: string) => openUrl(url),
  /** The root layer's identifier, the up axis, the units and the time range. */
  get stage() {
    return useSession.getState().info;
  },
  get frame() {
    return useTime.getState().time;
  },
  set frame(time: number) {
    setTime(time);
  },
  get camera() {
    return cameraToLink();
  },
  set camera(nameOrPose: string) {
    setCameraFromLink(nameOrPose);
  },
  get selection() {
    return useSelection.getState().paths;
  },
  select: (...paths: string[]) => selectPaths(paths),
  /** A prim at the current frame, as `usdlens inspect --json` describes it. */
  inspect: (path: string) => query((queries) => queries.describe(path, scripting.frame)),
  layers: () => query((queries) => queries.layers()),
  layerText: async (identifier: string) => (await query((queries) => queries.layerText(identifier))).text,
  edit: applyEdit,
  commands: () => useCommands.getState().commands.map(({ id }) => id),
  run: runCommand,
  viewport: viewportApi,
};

declare global {
  var usdlens: typeof scripting;
}
