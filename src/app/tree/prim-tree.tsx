import { CircleHelp, Eye, SlidersHorizontal } from 'lucide-react';
import { type KeyboardEvent, type MouseEvent, useMemo, useState } from 'react';
import { selectModeOf } from '../../viewer/index.ts';
import { PrimMenuItems } from '../prim-menu/prim-menu-items.tsx';
import {
  IconButton,
  Menu,
  MenuLabel,
  MenuSeparator,
  openContextMenu,
  Popover,
  SearchField,
  showError,
} from '../ui/index.ts';
import { rowAfterKey, useRowWindow } from '../ui/use-row-window.ts';
import { CommandItems, CommandSubmenu, useQuery, useSelection, useWorkbench } from '../workbench/index.ts';
import { PrimLegend } from './prim-look.tsx';
import { ancestorsOf, useTree, useTreeColumns, useTreeView } from './store.ts';
import './tree.css';
import { TreeItem, treeItemId } from './tree-row.tsx';
import { useTreeCursor } from './use-tree-cursor.ts';

export const PRIM_SEARCH_ID = 'prim-search';

function TreeToolbar({ search, matchCount }: { search: string; matchCount?: number }) {
  const { session } = useWorkbench();
  const tree = useTree();
  const selectNextMatch = async (step: 1 | -1) => {
    const current = session.selection.state.paths.at(-1) ?? '/';
    const match = await session.query((queries) => queries.nextMatch(tree.view, current, step));
    if (match) session.selection.select([match]);
  };
  return (
    <div className="toolbar">
      <SearchField
        id={PRIM_SEARCH_ID}
        label="Find prims"
        value={search}
        count={matchCount}
        onChange={(text) => tree.setSearch(text)}
        onStep={(step) => selectNextMatch(step).catch(showError)}
      />
      <Menu trigger={<IconButton icon={SlidersHorizontal} label="Tree options" />}>
        <MenuLabel>Show</MenuLabel>
        <CommandItems group="Show in Tree" />
        <MenuSeparator />
        <CommandSubmenu group="Tree Columns" />
        <CommandSubmenu group="Tree Depth" />
      </Menu>
      <Popover title="Prim names" trigger={<IconButton icon={CircleHelp} label="Tree legend" />}>
        <PrimLegend />
      </Popover>
    </div>
  );
}

function TreeHeader() {
  const columns = useTreeColumns();
  return (
    <div
      className="column-heads tree-heads"
      aria-hidden
      onContextMenu={(event) => openContextMenu(event, <CommandItems group="Tree Columns" />)}
    >
      <span className="spacer">Prim</span>
      {columns.type && <span className="tree-type">Type</span>}
      {columns.drawMode && <span className="tree-draw-mode">Draw mode</span>}
      {columns.visibility && (
        <span className="row-button" title="Visibility">
          <Eye />
        </span>
      )}
    </div>
  );
}

export function PrimTree() {
  const { session, commands } = useWorkbench();
  const tree = useTree();
  const view = useTreeView();
  const paths = useSelection((selection) => selection.paths);
  const selected = useMemo(() => new Set(paths), [paths]);
  const [rowCount, setRowCount] = useState(0);
  const { attach, first, count, rowsPerScreen, scrollToRow, contentStyle, rowTop } = useRowWindow(rowCount);
  const answer = useQuery((queries, time) => queries.treeWindow(view, first, count, time), [view, first, count], {
    overlap: true,
    timed: true,
  });
  if ((answer?.rowCount ?? 0) !== rowCount) setRowCount(answer?.rowCount ?? 0);
  const rows = answer?.rows ?? [];
  const { cursor, moveTo } = useTreeCursor(view.search, rowCount, scrollToRow);
  const current = rows.find(({ index }) => index === cursor);
  const holders = useMemo(
    () => new Set([...new Set(paths.map((path) => path.replace(/[^/]+$/, '_')))].flatMap(ancestorsOf)),
    [paths],
  );

  const rowAt = ({ target }: MouseEvent) => {
    const path = (target as Element).closest<HTMLElement>('[role=treeitem]')?.dataset.path;
    return rows.find((row) => row.path === path);
  };

  const handleClick = (event: MouseEvent<HTMLElement>) => {
    const row = rowAt(event);
    if (!row) return;
    // A row's button would otherwise keep the focus, and lose it when the row scrolls away.
    event.currentTarget.focus();
    const isOnButton = (event.target as Element).closest('button') !== null;
    if (event.detail === 2 && !isOnButton) void commands.run('camera.frame');
    else moveTo(row.index, isOnButton ? 'none' : selectModeOf(event), row.path);
  };

  const handleMenu = (event: MouseEvent) => {
    const row = rowAt(event) ?? current;
    if (!row) return;
    if (!selected.has(row.path)) moveTo(row.index, 'replace', row.path);
    openContextMenu(event, <PrimMenuItems path={row.path} />);
  };

  const handleKey = (event: KeyboardEvent) => {
    const next = rowAfterKey(event, cursor, rowCount, rowsPerScreen);
    const mode = selectModeOf(event);
    if (next !== undefined) return moveTo(next, mode === 'toggle' ? 'none' : mode);
    if (!['ArrowLeft', 'ArrowRight', 'Enter'].includes(event.key) || event.altKey) return;
    event.preventDefault();
    if (event.key === 'Enter' || !current) return moveTo(cursor, mode);
    const opens = event.key === 'ArrowRight';
    if (current.isExpanded === !opens) tree.setExpanded([current.path], opens);
    else if (!opens) session.selection.select(ancestorsOf(current.path).slice(-1));
    else if (current.isExpanded) moveTo(cursor + 1, 'replace');
  };

  return (
    <section className="panel" aria-label="Prim browser">
      <TreeToolbar search={view.search} matchCount={answer?.matchCount} />
      <TreeHeader />
      <div
        ref={attach}
        className="rows"
        role="tree"
        aria-label="Prims"
        aria-multiselectable
        aria-busy={!answer}
        aria-activedescendant={current && treeItemId(cursor)}
        tabIndex={0}
        onClick={handleClick}
        onContextMenu={handleMenu}
        onKeyDown={handleKey}
      >
        <div style={contentStyle}>
          {rows.map((row) => (
            <TreeItem
              // Keyed by slot, so that a jump fills the rows that are there instead of building new ones.
              key={row.index % rows.length}
              row={row}
              top={rowTop(row.index)}
              isSelected={selected.has(row.path)}
              holdsSelection={holders.has(row.path)}
              hasCursor={row === current}
            />
          ))}
        </div>
      </div>
    </section>
  );
}
