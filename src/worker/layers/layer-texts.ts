import { type FileFormat, readLayer, USDA_FORMAT, writeUsda } from '../../usd/formats/index.ts';
import { Layer, LayerError } from '../../usd/sdf/index.ts';
import { editorText } from './file-text.ts';
import { mergeText } from './merge-text.ts';

/** Past this size, parsing at every pause in typing would lag, so the text is only shown. */
export const MAX_EDITABLE = 4_000_000;

/** What the user has made of one layer. */
export interface EditedText {
  /** The text that the changes were made to: the file's, unless that has since changed into `rival`. */
  base: string;
  text: string;
  /** A text that came from elsewhere and cannot be merged. It waits for the user's choice. */
  rival?: string;
}

export function tryReadText(text: string, identifier: string): Layer | LayerError {
  try {
    return readLayer(text, identifier);
  } catch (error) {
    if (error instanceof LayerError) return error;
    throw error;
  }
}

/** Lines that merge cleanly may still make no layer together. */
export function mergeLayerText(base: string, mine: string, theirs: string): string | undefined {
  const merged = mergeText(base, mine, theirs);
  const isSound = merged === mine || (merged !== undefined && tryReadText(merged, 'anon:merged') instanceof Layer);
  return isSound ? merged : undefined;
}

/** The text of a stage's layers: what their files say, and what the user has made of that. Keyed by identifier. */
export class LayerTexts {
  /** The formats to read the stage with, so that each text file is seen here. */
  readonly formats: readonly FileFormat[];
  /** Text files as they were read. One that is too large to edit is listed without its bytes. */
  readonly files = new Map<string, Uint8Array | undefined>();
  /** The text that layers of other formats had before their first edit. */
  private readonly written = new Map<string, string>();

  constructor(
    formats: readonly FileFormat[],
    readonly edits = new Map<string, EditedText>(),
  ) {
    const read: FileFormat['read'] = (bytes, context) => {
      this.files.set(context.identifier, bytes.length <= MAX_EDITABLE ? bytes : undefined);
      return USDA_FORMAT.read(bytes, context);
    };
    this.formats = formats.map((format) => (format === USDA_FORMAT ? { ...format, read } : format));
  }

  /** The text before any edit. For a layer that is no text file, ask before the layer is changed. */
  fileText(identifier: string, layer: Layer | Error | undefined): string | undefined {
    const file = this.files.get(identifier);
    if (file) return editorText(file);
    if (layer instanceof Layer && !this.written.has(identifier)) this.written.set(identifier, writeUsda(layer));
    return this.written.get(identifier);
  }

  /** Takes a layer as it was read, and gives it with the user's edits, merged with what has changed in the file. */
  revise(identifier: string, read: Layer | Error): Layer | Error {
    const edit = this.edits.get(identifier);
    if (!edit) return read;
    const file = this.fileText(identifier, read) ?? edit.base;
    if (edit.text === edit.base && file !== edit.base) {
      this.edits.delete(identifier);
      return read;
    }
    const merged = mergeLayerText(edit.base, edit.text, file);
    this.edits.set(identifier, merged === undefined ? { ...edit, rival: file } : { base: file, text: merged });
    if (merged === file && read instanceof Layer) return read;
    const layer = tryReadText(merged ?? edit.text, identifier);
    if (layer instanceof Layer && read instanceof Layer) layer.format = read.format;
    return layer;
  }
}
