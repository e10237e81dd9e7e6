import { Copy } from 'lucide-react';
import { type KeyboardEvent, type MouseEvent, useState } from 'react';
import type { PropertySource } from '../../worker/queries/index.ts';
import { copyText, IconButton, Menu, MenuItem, openContextMenu } from '../ui/index.ts';
import { rowAfterKey, useRowWindow } from '../ui/use-row-window.ts';
import { useQuery, useWorkbench } from '../workbench/index.ts';
import { parseSlice } from './slice.ts';

interface ArrayViewProps {
  path: string;
  attribute: string;
  length: number;
  source: PropertySource;
  time: number;
}

/** The elements of an array, fetched as they scroll into view. */
export function ArrayView({ path, attribute, length, source, time }: ArrayViewProps) {
  const { session } = useWorkbench();
  const [slice, setSlice] = useState('');
  const [[anchor, cursor], setRange] = useState([-1, -1]);
  const parsed = parseSlice(slice, length);
  const { start, step, count: rowCount } = parsed ?? { start: 0, step: 1, count: length };
  const { attach, first, count, rowsPerScreen, scrollToRow, contentStyle, rowTop } = useRowWindow(rowCount);
  const runOf = (row: number, rows: number) => ({
    start: start + row * step,
    step,
    count: Math.min(rows, rowCount - row),
  });
  const elements = useQuery(
    (queries) => queries.arrayElements(path, attribute, time, runOf(first, count)),
    [path, attribute, time, slice, length, first, count],
  );
  const [low, high] = [Math.min(anchor, cursor), Math.max(anchor, cursor)];

  const copy = (row: number, rows: number) => {
    const copied = session.query((queries) => queries.arrayElements(path, attribute, time, runOf(row, rows)));
    void copyText(
      copied.then((pairs) => `[${pairs.map(([, text]) => text).join(', ')}]`),
      `${rows} elements`,
    );
  };
  const copySelected = () => low >= 0 && copy(low, high - low + 1);
  const selectAll = () => setRange([0, rowCount - 1]);
  const moveTo = (row: number, extend: boolean) => {
    setRange([extend && anchor >= 0 ? anchor : row, row]);
    scrollToRow(row);
  };
  const handleClick = ({ target, shiftKey }: MouseEvent) => {
    const row = (target as Element).closest<HTMLElement>('[data-row]')?.dataset.row;
    if (row) moveTo(Number(row), shiftKey);
  };
  const handleKey = (event: KeyboardEvent) => {
    const next = rowAfterKey(event, cursor, rowCount, rowsPerScreen);
    if (next !== undefined) return moveTo(next, event.shiftKey);
    if (!(event.ctrlKey || event.metaKey) || !['a', 'c'].includes(event.key)) return;
    event.preventDefault();
    if (event.key === 'a') selectAll();
    else copySelected();
  };
  const menu = (
    <>
      <MenuItem shortcut="Mod+C" disabled={low < 0} onSelect={copySelected}>
        Copy Selected
      </MenuItem>
      <MenuItem onSelect={() => copy(0, rowCount)}>Copy All</MenuItem>
      <MenuItem shortcut="Mod+A" onSelect={selectAll}>
        Select All
      </MenuItem>
    </>
  );

  return (
    <div className="array-view">
      <div className="array-tools">
        <span className="soft spacer">
          {rowCount < length && `${rowCount.toLocaleString('en-US')} of `}
          {length.toLocaleString('en-US')} {length === 1 ? 'element' : 'elements'}
        </span>
        <input
          className="input"
          aria-label="Slice"
          aria-invalid={!parsed}
          placeholder="start:stop:step"
          value={slice}
          onChange={({ target }) => {
            setSlice(target.value);
            setRange([-1, -1]);
          }}
        />
        <Menu align="end" trigger={<IconButton icon={Copy} label="Copy elements" />}>
          {menu}
        </Menu>
      </div>
      <div
        ref={attach}
        className="rows"
        role="listbox"
        aria-label="Elements"
        aria-multiselectable
        tabIndex={0}
        onClick={handleClick}
        onKeyDown={handleKey}
        onContextMenu={(event) => openContextMenu(event, menu)}
      >
        <div style={contentStyle} data-source={source}>
          {elements?.map(([index, text]) => {
            const row = (index - start) / step;
            return (
              // biome-ignore lint/a11y/useFocusableInteractive: the list keeps the focus.
              <div
                key={index}
                className="row"
                role="option"
                aria-selected={row >= low && row <= high}
                data-row={row}
                data-cursor={row === cursor || undefined}
                style={{ top: rowTop(row) }}
              >
                <code className="soft">{`${String(index).padStart(String(length - 1).length)}: `}</code>
                <code className="ellipsis">{text}</code>
              </div>
            );
          })}
        </div>
      </div>
    </div>
  );
}
