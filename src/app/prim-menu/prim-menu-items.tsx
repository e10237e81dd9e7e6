import type { PrimSummary } from '../../worker/queries/index.ts';
import { openAsStage } from '../files/open-files.tsx';
import { copyText, MenuItem, MenuSeparator, Submenu } from '../ui/index.ts';
import { CommandItems, useQuery, useWorkbench } from '../workbench/index.ts';
import { usePrimActions } from './prim-actions.ts';

const DRAW_MODES = ['default', 'cards', 'bounds', 'origin'];

const nameOf = (path?: string) => path?.slice(path.lastIndexOf('/') + 1) ?? 'None';

export function DrawModeItems({ prim: { path, drawMode } }: { prim: PrimSummary }) {
  const { edit, targetsFor } = usePrimActions();
  const choose = (mode?: string) => edit({ kind: 'drawMode', paths: targetsFor(path), mode });
  return (
    <>
      {DRAW_MODES.map((mode) => (
        <MenuItem key={mode} radio checked={mode === drawMode?.mode} onSelect={() => choose(mode)}>
          {mode}
        </MenuItem>
      ))}
      <MenuItem disabled={!drawMode?.isInSession} onSelect={choose}>
        Clear Session Draw Mode
      </MenuItem>
    </>
  );
}

function JumpItem({ title, path }: { title: string; path?: string }) {
  const { selection } = useWorkbench().session;
  return (
    <MenuItem disabled={!path} onSelect={() => path && selection.select([path])}>
      {title} ({nameOf(path)})
    </MenuItem>
  );
}

function EditItems({ prim }: { prim: PrimSummary }) {
  const { path, isActive, isLoaded, isInPrototype, visibility, showsGuides } = prim;
  const { camera } = useWorkbench().viewport;
  const { edit, targetsFor } = usePrimActions();
  const paths = targetsFor(path);
  const visibilityCommands = [visibility === 'visible' ? 'visibility.hide' : 'visibility.show', 'visibility.only'];
  if (prim.hasSessionVisibility) visibilityCommands.push('visibility.remove');
  return (
    <>
      {visibility && !isInPrototype && <CommandItems ids={visibilityCommands} />}
      {isLoaded !== undefined && (
        <MenuItem onSelect={() => edit({ kind: 'load', paths, load: !isLoaded })}>
          {isLoaded ? 'Unload' : 'Load'}
        </MenuItem>
      )}
      <MenuItem
        disabled={isInPrototype || path === '/'}
        onSelect={() => edit({ kind: 'active', paths, active: !isActive })}
      >
        {isActive ? 'Deactivate' : 'Activate'}
      </MenuItem>
      {prim.drawMode && (
        <Submenu title="Draw Mode" disabled={isInPrototype}>
          <DrawModeItems prim={prim} />
        </Submenu>
      )}
      {showsGuides !== undefined && (
        <>
          <MenuItem
            checked={showsGuides}
            disabled={isInPrototype}
            onSelect={() => edit({ kind: 'guides', paths: [path], visible: !showsGuides })}
          >
            Show Guides
          </MenuItem>
          <MenuItem onSelect={() => camera.lookThrough(path)}>Set As Active Camera</MenuItem>
        </>
      )}
    </>
  );
}

/** The context menu of a selected prim, in the tree and in the viewport. */
export function PrimMenuItems({ path }: { path: string }) {
  const { session } = useWorkbench();
  const { targetsFor } = usePrimActions();
  const answer = useQuery(
    (queries) => Promise.all([queries.summary(path, session.timeline.state.time), queries.links([path])]),
    [path],
  );
  const [prim, [{ model, preview, full, asset } = {}] = []] = answer ?? [];
  if (!prim) return null;
  const paths = targetsFor(path);
  return (
    <>
      <CommandItems ids={['camera.frame']} />
      <JumpItem title="Jump to Enclosing Model" path={model} />
      <JumpItem title="Select Bound Preview Material" path={preview?.material} />
      <JumpItem title="Select Bound Full Material" path={full?.material} />
      <MenuSeparator />
      <EditItems prim={prim} />
      <MenuSeparator />
      <MenuItem onSelect={() => copyText(paths.join('\n'), paths.length > 1 ? 'the paths' : path)}>
        {paths.length > 1 ? 'Copy Prim Paths' : 'Copy Prim Path'}
      </MenuItem>
      <MenuItem disabled={!model} onSelect={() => model && copyText(model, model)}>
        Copy Enclosing Model Path
      </MenuItem>
      {asset && <MenuItem onSelect={() => openAsStage(session, asset.identifier)}>Open Asset ({asset.name})</MenuItem>}
    </>
  );
}
