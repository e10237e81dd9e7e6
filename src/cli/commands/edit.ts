import { randomBytes } from 'node:crypto';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join, parse, resolve } from 'node:path';
import { isZip, splitPackagePath } from '../../usd/ar/index.ts';
import { writeUsda } from '../../usd/formats/index.ts';
import { openLayerFile } from '../layer-files.ts';
import { runProgram } from '../run-program.ts';
import { isWritable, saveEditedText } from '../save-edited-text.ts';
import { print } from '../terminal.ts';
import type { Tool } from '../tool.ts';
import { exitWith2OnUsageError } from '../usage-errors.ts';

interface Options {
  noeffect?: boolean;
  forcewrite?: boolean;
  prefix?: string;
}

function findEditor(): string {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const isInstalled = (name: string) =>
    folders.some((folder) => [name, `${name}.exe`].some((file) => existsSync(join(folder, file))));
  const editor = process.env.USD_EDITOR || process.env.EDITOR || ['emacs', 'vim', 'notepad'].find(isInstalled);
  if (!editor) throw new Error('Found no text editor. Set USD_EDITOR or EDITOR, or install emacs, vim or notepad.');
  return editor;
}

async function edit(file: string, { noeffect, forcewrite, prefix }: Options): Promise<void> {
  if (noeffect && forcewrite) throw new Error('Cannot set read only (-n) and force write (-f) together.');
  const layer = openLayerFile(file);
  const inPackage = isZip(readFileSync(splitPackagePath(layer.identifier)[0]));
  const cannotSave = inPackage || layer.format === 'mtlx';
  if (cannotSave)
    print(
      `Warning: Edits cannot be saved to layers in ${inPackage ? 'usdz' : 'mtlx'} files. Starting in no-effect mode.\n`,
    );
  const isReadOnly = noeffect || cannotSave;
  if (!isReadOnly && !forcewrite && !isWritable(layer.identifier)) {
    throw new Error(`${file} isn't writable. Use -n to only read it, or -f to write it anyway.`);
  }
  const editor = findEditor();
  const text = writeUsda(layer);
  const draft = resolve(`${prefix ?? `${parse(file).name}_tmp`}${randomBytes(4).toString('hex')}.usda`);
  writeFileSync(draft, text, { flag: 'wx', mode: isReadOnly ? 0o400 : 0o600 });
  let isChanged = false;
  try {
    runProgram(editor, [draft]);
    isChanged = !isReadOnly && existsSync(draft) && readFileSync(draft, 'utf8') !== text;
  } finally {
    if (!isChanged) rmSync(draft, { force: true });
  }
  if (!isChanged) return;
  await saveEditedText(draft, layer);
  rmSync(draft);
}

export default {
  summary: 'Edit a layer of any format as text, in $USD_EDITOR or $EDITOR.',
  examples: ['usdlens edit model.usdc', 'USD_EDITOR="code --wait" usdlens edit -n model.usdz'],
  define: (command) =>
    exitWith2OnUsageError(command)
      .argument('<usdFileName>', 'the file to edit')
      .option('-n, --noeffect', 'only read: save nothing')
      .option('-f, --forcewrite', 'write even if the file is read-only')
      .option('-p, --prefix <prefix>', 'how the name of the temporary text file starts')
      .action(edit),
} satisfies Tool;
