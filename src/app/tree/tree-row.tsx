import { ChevronDown, ChevronRight, Eye, EyeOff, Video, VideoOff, X } from 'lucide-react';
import { type ComponentProps, type CSSProperties, memo } from 'react';
import type { TreeRow } from '../../worker/queries/index.ts';
import { usePrimActions } from '../prim-menu/prim-actions.ts';
import { DrawModeItems } from '../prim-menu/prim-menu-items.tsx';
import { openContextMenu } from '../ui/index.ts';
import { describePrim, PrimIcon, PrimName } from './prim-look.tsx';
import { useTree, useTreeColumns } from './store.ts';

/** For the pointer only: the keyboard has these through the row's menu. */
function RowButton({ label, ...rest }: ComponentProps<'button'> & { label: string }) {
  return <button type="button" className="row-button" tabIndex={-1} aria-label={label} title={label} {...rest} />;
}

function Expander({ path, isExpanded }: TreeRow) {
  const tree = useTree();
  if (isExpanded === undefined) return <span className="row-button" />;
  return (
    <RowButton
      label={isExpanded ? 'Collapse' : 'Expand'}
      title=""
      onClick={() => tree.setExpanded([path], !isExpanded)}
    >
      {isExpanded ? <ChevronDown /> : <ChevronRight />}
    </RowButton>
  );
}

function Visibility({ path, visibility, isInPrototype }: TreeRow) {
  const { changeVisibility, targetsFor } = usePrimActions();
  if (!visibility) return <span className="row-button" />;
  const isVisible = visibility === 'visible';
  const label = { visible: 'Visible', hidden: 'Hidden by an ancestor', invisible: 'Invisible' }[visibility];
  return (
    <RowButton
      label={label}
      data-visibility={visibility}
      disabled={isInPrototype}
      onClick={() => changeVisibility(isVisible ? 'hide' : 'show', targetsFor(path))}
    >
      {visibility === 'invisible' ? <EyeOff /> : <Eye />}
    </RowButton>
  );
}

function Guides({ path, showsGuides, isInPrototype }: TreeRow) {
  const { edit } = usePrimActions();
  return (
    showsGuides !== undefined && (
      <RowButton
        label={showsGuides ? 'Guides visible' : 'Guides invisible'}
        disabled={isInPrototype}
        onClick={() => edit({ kind: 'guides', paths: [path], visible: !showsGuides })}
      >
        {showsGuides ? <Video /> : <VideoOff />}
      </RowButton>
    )
  );
}

function DrawMode(row: TreeRow) {
  const { path, drawMode, isInPrototype } = row;
  const { edit, targetsFor } = usePrimActions();
  return (
    <span className="tree-draw-mode">
      {drawMode && (
        <RowButton
          label={`Draw mode: ${drawMode.mode}`}
          data-inherited={drawMode.isInherited}
          disabled={isInPrototype}
          onClick={(event) => openContextMenu(event, <DrawModeItems prim={row} />)}
        >
          {drawMode.mode}
        </RowButton>
      )}
      {drawMode?.isInSession && (
        <RowButton label="Clear draw mode" onClick={() => edit({ kind: 'drawMode', paths: targetsFor(path) })}>
          <X />
        </RowButton>
      )}
    </span>
  );
}

interface TreeItemProps {
  row: TreeRow;
  top: number;
  isSelected: boolean;
  holdsSelection: boolean;
  hasCursor: boolean;
}

export const treeItemId = (index: number) => `prim-row-${index}`;

function Row({ row, top, isSelected, holdsSelection, hasCursor }: TreeItemProps) {
  const columns = useTreeColumns();
  return (
    // biome-ignore lint/a11y/useFocusableInteractive: the tree keeps the focus, and points here with aria-activedescendant.
    <div
      role="treeitem"
      id={treeItemId(row.index)}
      className="row tree-row"
      style={{ top, '--depth': row.depth } as CSSProperties}
      aria-label={row.label}
      aria-level={row.depth + 1}
      aria-posinset={row.position}
      aria-setsize={row.siblings}
      aria-expanded={row.isExpanded}
      aria-selected={isSelected}
      data-path={row.path}
      data-holds-selection={holdsSelection || undefined}
      data-cursor={hasCursor || undefined}
      data-match={row.isMatch || undefined}
      title={describePrim(row)}
    >
      <Expander {...row} />
      <PrimIcon prim={row} />
      <PrimName prim={row}>{row.label}</PrimName>
      {row.hasPayload && row.isLoaded === false && <span className="badge">unloaded</span>}
      <span className="tree-type ellipsis">{columns.type && row.typeName}</span>
      {columns.guides && <Guides {...row} />}
      {columns.drawMode && <DrawMode {...row} />}
      {columns.visibility && <Visibility {...row} />}
    </div>
  );
}

/** Each answer from the worker is made of new objects, though few rows differ. */
export const TreeItem = memo(Row, (before, after) => JSON.stringify(before) === JSON.stringify(after));
