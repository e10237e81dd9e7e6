import { usePrimActions } from '../prim-menu/prim-actions.ts';
import { TextInput } from '../ui/index.ts';
import { useSelection, useSession } from '../workbench/index.ts';

export const PATH_FIELD_ID = 'selected-paths';
const MAX_SHOWN_PATHS = 500;

/** Shows the selected paths, and selects the prim or property paths that are typed into it. */
export function PathField() {
  const paths = useSelection((selection) => selection.paths);
  const isOpen = useSession((session) => session.status === 'open');
  const { selectPaths } = usePrimActions();
  const select = (text: string) => selectPaths(text.split(/[\s,]+/).filter(Boolean));
  return (
    <TextInput
      id={PATH_FIELD_ID}
      className="path-field"
      aria-label="Selected paths"
      disabled={!isOpen}
      value={paths.slice(0, MAX_SHOWN_PATHS).join(', ')}
      onChange={select}
    />
  );
}
