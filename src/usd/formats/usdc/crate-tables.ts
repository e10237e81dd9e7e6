import { Path } from '../../sdf/index.ts';
import type { ByteSink } from '../shared/byte-sink.ts';
import { encodeUtf8 } from '../shared/utf8.ts';
import { writeCompressed, writeCompressedInt32s } from './compress.ts';

/** A value's two words: see `IS_ARRAY`. */
export type ValueWords = readonly [low: number, high: number];

interface PathNode {
  index: number;
  /** The token of the last element, negated for a property. */
  element: number;
  children: PathNode[];
}

function indexIn<Key>(table: Map<Key, number>, key: Key, add?: () => void): number {
  const known = table.get(key);
  if (known !== undefined) return known;
  table.set(key, table.size);
  add?.();
  return table.size - 1;
}

function lastElement({ kind, name, variantSet, target, parent }: Path): string {
  if (kind === 'variant') return `{${variantSet}=${name}}`;
  return target ? `[${target}]` : parent.target ? `.${name}` : name;
}

/** Numbers the tokens, strings, paths, fields and specs of a crate that is being written, each different one once. */
export class CrateTables {
  /** Token 0 cannot be negated to mark a property, so a text that names none takes it. */
  private readonly tokens = new Map([[';-)', 0]]);
  private readonly strings = new Map<number, number>();
  private readonly paths = new Map<Path, PathNode>();
  private readonly fields = new Map<string, number>();
  private readonly fieldNames: number[] = [];
  private readonly fieldValues: number[] = [];
  private readonly fieldSetStarts = new Map<string, number>();
  private readonly fieldSets: number[] = [];
  private readonly specs: number[][] = [[], [], []];

  token(text: string): number {
    return indexIn(this.tokens, text);
  }

  string(text: string): number {
    return indexIn(this.strings, this.token(text));
  }

  /** `path` must be absolute or empty. */
  path(path: Path): number {
    return this.pathNode(path).index;
  }

  field(name: string, [low, high]: ValueWords): number {
    return indexIn(this.fields, `${low},${high},${name}`, () => {
      this.fieldNames.push(this.token(name));
      this.fieldValues.push(low, high);
    });
  }

  addSpec(pathIndex: number, specType: number, fields: readonly number[]): void {
    const key = fields.join();
    const start = this.fieldSetStarts.get(key) ?? this.fieldSets.length;
    if (start === this.fieldSets.length) {
      this.fieldSetStarts.set(key, start);
      this.fieldSets.push(...fields, -1);
    }
    this.specs[0].push(pathIndex);
    this.specs[1].push(start);
    this.specs[2].push(specType);
  }

  /** How to write each section, in order. */
  sections(sink: ByteSink): [name: string, write: () => void][] {
    const writeTable = (...columns: number[][]) => {
      sink.uint64(columns[0].length);
      for (const column of columns) writeCompressedInt32s(sink, column);
    };
    const writeTokens = () => {
      const text = encodeUtf8([...this.tokens.keys()].map((token) => `${token.split('\0', 1)[0]}\0`).join(''));
      sink.uint64(this.tokens.size);
      sink.uint64(text.length);
      writeCompressed(sink, text);
    };
    const writeFields = () => {
      writeTable(this.fieldNames);
      writeCompressed(sink, Int32Array.from(this.fieldValues));
    };
    const writePaths = () => {
      sink.uint64(this.paths.size);
      writeTable(...this.pathColumns());
    };
    return [
      ['TOKENS', writeTokens],
      ['STRINGS', () => sink.list([...this.strings.keys()], (token) => sink.uint32(token))],
      ['FIELDS', writeFields],
      ['FIELDSETS', () => writeTable(this.fieldSets)],
      ['PATHS', writePaths],
      ['SPECS', () => writeTable(...this.specs)],
    ];
  }

  private pathNode(path: Path): PathNode {
    let node = this.paths.get(path);
    if (node) return node;
    const parent = path.depth > 0 ? this.pathNode(path.parent) : undefined;
    const token = parent ? this.token(lastElement(path)) : 0;
    node = {
      index: this.paths.size,
      element: path.isPropertyPath && !path.parent.target ? -token : token,
      children: [],
    };
    parent?.children.push(node);
    this.paths.set(path, node);
    return node;
  }

  /** Depth first. A jump is the distance to the sibling if there are both; else 0 for a sibling, -1 for a child, or -2. */
  private pathColumns(): number[][] {
    const [indices, elements, jumps]: number[][] = [[], [], []];
    const visit = ({ index, element, children }: PathNode, hasSibling: boolean) => {
      const at = indices.push(index) - 1;
      elements.push(element);
      jumps.push(0);
      for (const child of children) visit(child, child !== children.at(-1));
      if (children.length > 0) jumps[at] = hasSibling ? indices.length - at : -1;
      else if (!hasSibling) jumps[at] = -2;
    };
    visit(this.pathNode(Path.root), false);
    return [indices, elements, jumps];
  }
}
