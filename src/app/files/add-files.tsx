import { type FileSet, placeFiles, type Session } from '../../viewer/index.ts';
import { ChoiceDialog, openDialog, showStatus } from '../ui/index.ts';

function askForPlace(path: string, places: readonly string[]): Promise<string | undefined> {
  return new Promise((resolve) =>
    openDialog(
      <ChoiceDialog
        key={path}
        title={`Which file is ${path.slice(1)}?`}
        hint="The scene names several files like it. Drop their folders to add them all at once."
        filterLabel="Filter files"
        choices={places.map((place) => place.slice(1))}
        onChoose={(place) => resolve(`/${place}`)}
        onDismiss={() => resolve(undefined)}
      />,
    ),
  );
}

/**
 * Gives a stage of dropped files those that it lacks, or new versions of those that it has. Returns false, and changes
 * nothing, if the files are none of its own: if nothing matches, or with `roots`, if none of those does.
 */
export async function addFiles(session: Session, added: FileSet, roots: readonly string[] = []): Promise<boolean> {
  const { source, client } = session.state;
  if (!source || !('files' in source) || !client) return false;
  const { used, missing } = await session.ask((host) => host.layers.files());
  const { places, matched, unsure } = placeFiles([...added.keys()], [...used, ...missing]);
  const belongs = (path: string) => matched.has(path) || unsure.has(path);
  if (!(roots.length > 0 ? roots : [...added.keys()]).some(belongs)) return false;
  for (const [path, choices] of unsure) {
    const place = await askForPlace(path, choices);
    if (!place) break;
    places.set(path, place);
  }
  if (places.size === 0 || source !== session.state.source) return true;
  const files = new Map(source.files);
  for (const [path, blob] of added) {
    const place = places.get(path);
    if (place) files.set(place, blob);
  }
  await session.reload({ source: { ...source, files } });
  showStatus(
    `Added ${places.size === 1 ? [...places.values()][0].slice(1) : `${places.size} files`} to ${session.state.name}`,
  );
  return true;
}
