import type { CrateFile } from './crate-file.ts';
import { SPEC_TYPES } from './crate-format.ts';
import { type FieldSet, FieldSets } from './field-sets.ts';
import { NO_PATH } from './path-table.ts';
import { readNumbers } from './read-arrays.ts';

/** The names of a prim's properties. A crate stores equal lists once, and so the prims of one kind share this. */
export interface NameList {
  readonly tokens: Int32Array;
  readonly names: readonly string[];
  readonly places: ReadonlyMap<string, number>;
}

/** A crate's specs, each known by the number of its path. */
export class SpecTable {
  /** By path: the kind of its spec, or 0. */
  readonly types: Uint8Array;
  private readonly fieldSets: FieldSets;
  private readonly fieldSetStarts: Int32Array;
  /** Scratch for finding a path's children by the token of their name, without hashing. */
  private readonly pathByToken: Int32Array;
  private readonly nameLists = new Map<number, NameList>();

  constructor(
    readonly crate: CrateFile,
    notes: string[],
  ) {
    const { paths, specs } = crate;
    this.fieldSets = new FieldSets(crate, notes);
    this.types = new Uint8Array(paths.length);
    this.fieldSetStarts = new Int32Array(paths.length);
    this.pathByToken = new Int32Array(crate.tokens.length).fill(NO_PATH);
    for (let spec = 0; spec < specs.paths.length; spec++) {
      this.types[specs.paths[spec]] = specs.types[spec];
      this.fieldSetStarts[specs.paths[spec]] = specs.fieldSets[spec];
    }
  }

  nameOf(path: number): string {
    return this.crate.tokens[this.crate.paths.token[path]];
  }

  fieldsOf(path: number): FieldSet {
    return this.fieldSets.at(this.fieldSetStarts[path]);
  }

  /** The tokens of the list of names at `offset`, or none for 0. */
  tokensAt(offset: number): Int32Array {
    const { cursor } = this.crate;
    cursor.pos = offset;
    return readNumbers(cursor, 'int', offset === 0 ? 0 : cursor.uint64()) as Int32Array;
  }

  namesAt(offset: number): string[] {
    return Array.from(this.tokensAt(offset), (token) => this.crate.token(token));
  }

  nameListAt(offset: number): NameList {
    let list = this.nameLists.get(offset);
    if (!list) {
      // A copy, since a view would keep a block of the file that the cache has dropped.
      list = this.listNames(this.tokensAt(offset).slice());
      this.nameLists.set(offset, list);
    }
    return list;
  }

  nameListOf(paths: readonly number[]): NameList {
    return this.listNames(Int32Array.from(paths, (path) => this.crate.paths.token[path]));
  }

  /** The prims or properties under `path`, in the order of the tokens of their `names`. */
  findChildren(path: number, names: Int32Array, isProperty: 0 | 1): number[] {
    const { paths } = this.crate;
    const { pathByToken, types } = this;
    const { nextSibling, token: tokens, parent, isProperty: kinds } = paths;
    for (let child = paths.firstChild[path]; child !== NO_PATH; child = nextSibling[child]) {
      if (kinds[child] === isProperty) pathByToken[tokens[child]] = child;
    }
    const children = new Array<number>(names.length);
    let found = 0;
    for (let i = 0; i < children.length; i++) {
      const token = names[i];
      const child = pathByToken[token];
      if (parent[child] !== path || kinds[child] !== isProperty) continue;
      pathByToken[token] = NO_PATH;
      const type = types[child];
      if (isProperty ? type === SPEC_TYPES.attribute || type === SPEC_TYPES.relationship : type === SPEC_TYPES.prim)
        children[found++] = child;
    }
    return found < children.length ? children.slice(0, found) : children;
  }

  private listNames(tokens: Int32Array): NameList {
    const names = Array.from(tokens, (token) => this.crate.tokens[token]);
    return { tokens, names, places: new Map(names.map((name, at) => [name, at])) };
  }
}
