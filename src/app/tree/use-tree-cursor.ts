import { useEffect, useRef, useState } from 'react';
import type { SelectMode } from '../../viewer/index.ts';
import { showError } from '../ui/index.ts';
import { useSelection, useWorkbench } from '../workbench/index.ts';
import { useTree } from './store.ts';

/** The row that the keyboard acts on. It follows selections made elsewhere, and reveals them. */
export function useTreeCursor(search: string, rowCount: number, scrollToRow: (index: number) => void) {
  const { session } = useWorkbench();
  const tree = useTree();
  const paths = useSelection((selection) => selection.paths);
  const [cursor, setCursor] = useState(0);
  /** A row to scroll to, as soon as the tree is known to be that long. */
  const [pending, setPending] = useState<number>();
  const anchor = useRef(0);
  /** Counts moves and reveals, so that a late answer never takes the cursor back. */
  const moves = useRef(0);
  /** Counts the selections that were made at once, so that a late answer never takes one back. */
  const picks = useRef(0);
  /** What the tree last selected itself, which is in view already. */
  const own = useRef({ paths: [] as readonly string[], search });

  useEffect(() => {
    if (own.current.paths === paths && own.current.search === search) return;
    const path = paths[paths.length - 1];
    const move = ++moves.current;
    const reveal = (index: number) => {
      if (move !== moves.current) return;
      anchor.current = Math.max(0, index);
      setCursor(anchor.current);
      setPending(anchor.current);
    };
    tree.expandAncestors(path);
    session.query((queries) => queries.treeIndexOf(tree.view, path)).then(reveal, () => reveal(0));
  }, [session, tree, paths, search]);

  useEffect(() => {
    if (pending === undefined || pending >= rowCount) return;
    scrollToRow(pending);
    setPending(undefined);
  }, [pending, rowCount, scrollToRow]);

  /**
   * Moves the cursor and selects its row. `add` selects the run of rows from the last one that was picked.
   * With the row's `path`, the next key acts on it even while the worker is busy.
   */
  const moveTo = (index: number, mode: SelectMode | 'none', path?: string) => {
    moves.current++;
    setCursor(index);
    scrollToRow(index);
    if (mode === 'none') return;
    if (mode !== 'add') anchor.current = index;
    const isAtHand = path !== undefined && anchor.current === index;
    const pick = isAtHand ? ++picks.current : picks.current;
    const select = (picked: string[]) => {
      if (pick !== picks.current) return;
      session.selection.select(picked, mode === 'toggle' ? mode : 'replace');
      own.current = { paths: session.selection.state.paths, search };
    };
    if (isAtHand) select([path]);
    else session.query((queries) => queries.treePathsBetween(tree.view, anchor.current, index)).then(select, showError);
  };

  return { cursor: Math.max(0, Math.min(cursor, rowCount - 1)), moveTo };
}
