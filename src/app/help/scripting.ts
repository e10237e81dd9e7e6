import { cameraToLink, type PictureOptions, setCameraFromLink, watch } from '../../viewer/index.ts';
import type { Edit } from '../../worker/client/index.ts';
import { openUrl } from '../files/open-url.ts';
import { primActionsOf } from '../prim-menu/prim-actions.ts';
import { showError } from '../ui/index.ts';
import type { Workbench } from '../workbench/index.ts';

/** `usdlens` in the browser's console and in plugins, which stands in for usdview's interpreter and `usdviewApi`. */
export function createScripting(bench: Workbench) {
  const { session, viewport, commands } = bench;
  return {
    open: (url: string) => openUrl(session, url),
    /** The root layer's identifier, the up axis, the units and the time range. */
    get stage() {
      return session.state.status === 'open' ? session.state.info : undefined;
    },
    get frame() {
      return session.timeline.state.time;
    },
    set frame(time: number) {
      session.timeline.setTime(time);
    },
    get camera() {
      return cameraToLink(viewport.camera);
    },
    set camera(nameOrPose: string) {
      setCameraFromLink(viewport.camera, nameOrPose);
    },
    get selection() {
      return session.selection.state.paths;
    },
    select: (...paths: string[]) => primActionsOf(bench).selectPaths(paths),
    /** A prim at the current frame, as `usdlens inspect --json` describes it. */
    inspect: (path: string) => session.query((queries) => queries.describe(path, session.timeline.state.time)),
    layers: () => session.ask((host) => host.layers.list()),
    layerText: async (identifier: string) => (await session.ask((host) => host.layers.text(identifier))).text,
    edit: (edit: Edit) => session.edits.apply(edit),
    /** Hears of changes to the stage, the selection and the frame. Returns a function that stops that. */
    onChange(listener: () => unknown): () => void {
      // Apart from the change, so that a script that throws cannot keep it from the panels.
      const call = () => void Promise.resolve().then(listener).catch(showError);
      const stops = [
        watch(session, ['revision', 'status'], call),
        session.selection.subscribe(call),
        bench.panelTime.subscribe(call),
      ];
      return () => {
        for (const stop of stops) stop();
      };
    },
    commands: () => commands.state.list.map(({ id }) => id),
    run: commands.run,
    viewport: {
      capture: (options?: PictureOptions) => viewport.capture(options),
      statistics: () => viewport.statistics,
      whenDrawn: () => viewport.whenDrawn(),
    },
  };
}

export type Scripting = ReturnType<typeof createScripting>;

declare global {
  var usdlens: Scripting;
}
