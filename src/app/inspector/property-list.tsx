import { CircleHelp } from 'lucide-react';
import { type KeyboardEvent, type MouseEvent, useEffect, useMemo, useState } from 'react';
import type { PropertyRow } from '../../worker/queries/index.ts';
import { usePrimActions } from '../prim-menu/prim-actions.ts';
import { IconButton, openContextMenu, Popover, SearchField, Tail } from '../ui/index.ts';
import { rowAfterKey, useRowWindow } from '../ui/use-row-window.ts';
import { CommandItems, useQuery, useSelection, useWorkbench } from '../workbench/index.ts';
import { linearToHex } from './color.ts';
import { PropertyIcon, PropertyLegend, SOURCE_NAMES } from './property-look.tsx';
import { PropertyMenuItems } from './property-menu-items.tsx';
import { useBoundsOptions, usePropertyColumns } from './store.ts';

export const PROPERTY_SEARCH_ID = 'property-search';
/** A collection can have thousands of targets. The Value tab has them all. */
const MAX_TARGET_ROWS = 20;
/** Rows kept on either side of those in view. The browser's own search then reaches all of an ordinary prim's. */
const SPARE_ROWS = 100;

/** A property, or one of its targets or connections. */
interface Line {
  row: PropertyRow;
  target?: string;
}

const lineId = (index: number) => `property-row-${index}`;

function Summary({ summary, typeName, targets }: PropertyRow) {
  if (typeName === 'asset' || (!typeName && targets.length > 0)) return <Tail>{summary}</Tail>;
  // An array's summary starts with its type, which the column before it has just said.
  const repeated = typeName.endsWith('[]') && summary.startsWith(typeName.slice(0, -1)) ? typeName.length - 2 : 0;
  return (
    <span className="ellipsis">
      <span className="visually-hidden">{summary.slice(0, repeated)}</span>
      {summary.slice(repeated)}
    </span>
  );
}

function PropertyCells({ row, target }: Line) {
  const columns = usePropertyColumns();
  if (target) {
    return (
      <td className="property-target" colSpan={4} title={`${target}\nDouble-click to select it`}>
        <PropertyIcon row={row} isTarget />
        <Tail>{target}</Tail>
      </td>
    );
  }
  return (
    <>
      {columns.name && (
        <td className="property-name" title={row.name}>
          <PropertyIcon row={row} />
          <Tail>{row.isInherited ? `${row.name} (i)` : row.name}</Tail>
        </td>
      )}
      {columns.type && (
        <td className="property-type" title={row.typeName}>
          <span className="ellipsis">{row.typeName}</span>
        </td>
      )}
      {columns.value && (
        <td className="property-value" title={row.summary}>
          {row.color && <span className="swatch" style={{ background: linearToHex(row.color) }} />}
          <Summary {...row} />
        </td>
      )}
      <td className="property-source" title={`Source: ${SOURCE_NAMES[row.source]}`}>
        <span className="visually-hidden">{SOURCE_NAMES[row.source]}</span>
      </td>
    </>
  );
}

function PropertyHeads() {
  const columns = usePropertyColumns();
  return (
    <thead>
      <tr
        className="column-heads"
        aria-rowindex={1}
        onContextMenu={(event) => openContextMenu(event, <CommandItems group="Property Columns" />)}
      >
        {columns.name && <th className="property-name">Property</th>}
        {columns.type && <th className="property-type">Type</th>}
        {columns.value && <th className="property-value">Value</th>}
        <th className="property-source">
          <span className="visually-hidden">Source</span>
        </th>
      </tr>
    </thead>
  );
}

/** `path` is absent unless exactly one prim is selected. */
export function PropertyList({ path }: { path?: string }) {
  const { session } = useWorkbench();
  const { selectPaths } = usePrimActions();
  const [search, setSearch] = useState('');
  const [chosenTarget, setChosenTarget] = useState<string>();
  const property = useSelection((selection) => selection.property);
  const { purposes, useExtentsHint } = useBoundsOptions();
  const rows = useQuery(
    (queries, time) => (path ? queries.properties(path, { time, purposes, useExtentsHint }, search) : undefined),
    [path, purposes, useExtentsHint, search],
    { timed: true },
  );
  const lines = useMemo(
    () =>
      (rows ?? []).flatMap((row): Line[] => [
        { row },
        ...row.targets.slice(0, row.source === 'computed' ? 0 : MAX_TARGET_ROWS).map((target) => ({ row, target })),
      ]),
    [rows],
  );
  const cursor = lines.findLastIndex(
    ({ row, target }) => row.name === property && (!target || target === chosenTarget),
  );

  const { attach, first, count, scrollToRow, contentStyle, rowTop } = useRowWindow(lines.length);
  const shown = [...lines.entries()].slice(Math.max(0, first - SPARE_ROWS), first + count + SPARE_ROWS);

  useEffect(() => {
    // Only the browser allows for the heading, which lies over the rows.
    const element = document.getElementById(lineId(cursor));
    if (element) element.scrollIntoView({ block: 'nearest' });
    else if (cursor >= 0) scrollToRow(cursor);
  }, [cursor, scrollToRow]);

  const choose = (line?: Line) => {
    session.selection.selectProperty(line?.row.name);
    setChosenTarget(line?.target);
  };
  const follow = (line?: Line) =>
    line?.row.targets.length && selectPaths(line.target ? [line.target] : line.row.targets);
  const lineAt = ({ target }: MouseEvent): Line | undefined =>
    lines[Number((target as Element).closest('tr')?.dataset.index)];
  const stepToMatch = (step: number) => {
    const index = rows?.findIndex(({ name }) => name === property) ?? -1;
    const row = rows?.at((Math.max(index, step < 0 ? 0 : -1) + step) % rows.length);
    if (row) choose({ row });
  };
  const handleClick = (event: MouseEvent) => {
    const line = lineAt(event);
    if (line) choose((event.ctrlKey || event.metaKey) && line === lines[cursor] ? undefined : line);
  };
  const handleMenu = (event: MouseEvent) => {
    const line = lineAt(event) ?? lines[cursor];
    if (!line || !path || event.defaultPrevented) return;
    choose(line);
    openContextMenu(event, <PropertyMenuItems path={path} {...line} />);
  };
  const handleKey = (event: KeyboardEvent) => {
    const next = rowAfterKey(event, cursor, lines.length);
    if (next !== undefined) choose(lines[next]);
    else if (event.key === 'Escape') choose();
    else if (event.key === 'Enter') follow(lines[cursor]);
  };

  return (
    <>
      <div className="toolbar">
        <SearchField
          id={PROPERTY_SEARCH_ID}
          label="Find property"
          value={search}
          count={rows?.length}
          onChange={setSearch}
          onStep={stepToMatch}
        />
        <Popover title="Property colours and icons" trigger={<IconButton icon={CircleHelp} label="Property legend" />}>
          <PropertyLegend />
        </Popover>
      </div>
      <table
        ref={attach}
        className="rows properties"
        // biome-ignore lint/a11y/noNoninteractiveElementToInteractiveRole: ARIA allows a table to be a treegrid.
        role="treegrid"
        aria-label="Properties"
        aria-rowcount={lines.length + 1}
        aria-activedescendant={shown.some(([index]) => index === cursor) ? lineId(cursor) : undefined}
        tabIndex={0}
        onClick={handleClick}
        onDoubleClick={(event) => follow(lineAt(event))}
        onContextMenu={handleMenu}
        onKeyDown={handleKey}
      >
        <PropertyHeads />
        <tbody style={contentStyle}>
          {shown.map(([index, { row, target }]) => (
            <tr
              key={`${row.name} ${target}`}
              id={lineId(index)}
              className="row"
              style={{ top: rowTop(index) }}
              aria-rowindex={index + 2}
              aria-level={target ? 2 : 1}
              aria-selected={index === cursor}
              data-index={index}
              data-cursor={index === cursor || undefined}
              data-source={row.source}
              data-between-samples={row.isBetweenSamples || undefined}
              data-inherited={row.isInherited || undefined}
            >
              <PropertyCells row={row} target={target} />
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}
