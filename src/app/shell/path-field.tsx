import { selectPaths } from '../prim-menu/prim-actions.ts';
import { useSelection } from '../selection/store.ts';
import { useSession } from '../session/index.ts';
import { showError, TextInput } from '../ui/index.ts';

export const PATH_FIELD_ID = 'selected-paths';
const MAX_SHOWN_PATHS = 500;

/** Shows the selected paths, and selects the prim or property paths that are typed into it. */
export function PathField() {
  const paths = useSelection((selection) => selection.paths);
  const isOpen = useSession((session) => session.status === 'open');
  const select = (text: string) => selectPaths(text.split(/[\s,]+/).filter(Boolean)).catch(showError);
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
