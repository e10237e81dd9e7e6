import { ArrayPool } from '../../gf/flat/array-pool.ts';
import { isNamespacedIdentifier, LayerError, MAX_NESTING } from '../../sdf/index.ts';
import { tryDecodeUtf8 } from '../shared/utf8.ts';
import {
  CLOSE_BRACE,
  COLON,
  COMMA,
  CR,
  EQUALS,
  HASH,
  LF,
  NINE,
  SEMICOLON,
  SLASH,
  SPACE,
  STAR,
  TAB,
  ZERO,
} from './characters.ts';

/** Names and short strings repeat, so the latest for each hash is kept and not decoded again. */
const CACHE_SIZE = 4096;
const MAX_CACHED_LENGTH = 96;
const recentStrings = /* @__PURE__ */ new Array<string>(CACHE_SIZE).fill('');

const isNameStart = (byte: number) => ((byte | 32) >= 97 && (byte | 32) <= 122) || byte === 95 || byte >= 128;
const isNamePart = (byte: number) => isNameStart(byte) || (byte >= ZERO && byte <= NINE);

/** A position in the bytes of a text layer, with the steps that every part of the grammar needs. */
export class Scanner {
  pos = 0;
  /** Where the latest path was that is relative to its spec, or -1. */
  lastRelativePath = -1;
  readonly arrays = new ArrayPool();
  private depth = 0;

  constructor(
    readonly bytes: Uint8Array,
    private readonly file: string,
  ) {}

  /** The next byte, or -1 at the end. */
  peek(): number {
    return this.pos < this.bytes.length ? this.bytes[this.pos] : -1;
  }

  /** Skips spaces and block comments, and gives the next byte. */
  skipSpaces(): number {
    for (;;) {
      const byte = this.peek();
      if (byte === SPACE || byte === TAB) this.pos++;
      else if (byte === SLASH && this.bytes[this.pos + 1] === STAR) this.skipBlockComment();
      else return byte;
    }
  }

  /** Skips a comment to the end of the line too. */
  skipToLineEnd(): number {
    const byte = this.skipSpaces();
    if (byte !== HASH && (byte !== SLASH || this.bytes[this.pos + 1] !== SLASH)) return byte;
    const start = this.pos;
    while (!this.atLineEnd()) this.pos++;
    this.checkEncoding(start);
    return this.peek();
  }

  /** Skips line ends too. */
  skipLines(): number {
    const { bytes } = this;
    for (;;) {
      let { pos } = this;
      while (pos < bytes.length && (bytes[pos] === SPACE || bytes[pos] === LF)) pos++;
      this.pos = pos;
      const byte = this.skipToLineEnd();
      if (byte !== LF && byte !== CR) return byte;
      this.pos++;
    }
  }

  atLineEnd(): boolean {
    const byte = this.peek();
    return byte === LF || byte === CR || byte === -1;
  }

  /** Takes `byte` if it comes next on this line. */
  eat(byte: number): boolean {
    if (this.skipSpaces() !== byte) return false;
    this.pos++;
    return true;
  }

  expect(byte: number): void {
    if (!this.eat(byte)) this.failExpecting(`"${String.fromCharCode(byte)}"`);
  }

  /** Takes `=`, and gives the first byte of the value. */
  expectAssignment(): number {
    this.expect(EQUALS);
    return this.skipSpaces();
  }

  /** The next identifier on this line, or empty. With `namespaced`, it may hold colons. */
  word(namespaced = false): string {
    if (!isNameStart(this.skipSpaces())) return '';
    const { bytes, pos: start } = this;
    let end = start;
    let bits = 0;
    while (
      end < bytes.length &&
      (isNamePart(bytes[end]) || (namespaced && bytes[end] === COLON && isNameStart(bytes[end + 1])))
    )
      bits |= bytes[end++];
    const word = this.text(start, end);
    if (bits >= 128 && !isNamespacedIdentifier(word)) this.fail(`"${word}" is not a valid name.`);
    this.pos = end;
    return word;
  }

  /** Takes `keyword` if it comes next on this line. */
  eatWord(keyword: string): boolean {
    if (this.skipSpaces() !== keyword.charCodeAt(0)) return false;
    const start = this.pos;
    if (this.word(true) === keyword) return true;
    this.pos = start;
    return false;
  }

  /** Takes the next word, which must be one of `choices`. */
  choice<const Word extends string>(choices: readonly Word[]): Word {
    return (
      choices.find((word) => this.eatWord(word)) ?? this.failExpecting(choices.map((word) => `"${word}"`).join(' or '))
    );
  }

  /** After an opening bracket: whether an item follows. If not, takes the closing one. */
  startItems(close: number): boolean {
    if (this.skipLines() !== close) return true;
    this.pos++;
    return false;
  }

  /** After an item of a list: takes the comma, and tells whether another follows. If not, takes the closing bracket. */
  nextItem(close: number): boolean {
    if (this.eat(COMMA)) return this.startItems(close);
    if (this.startItems(close)) this.failExpecting(`"," or "${String.fromCharCode(close)}"`);
    return false;
  }

  /** Like `nextItem`, for statements, which end with their line or a semicolon. */
  nextStatement(close: number): boolean {
    const byte = this.skipToLineEnd();
    if (byte === SEMICOLON) this.pos++;
    else if (byte !== close && !this.atLineEnd())
      this.failExpecting(`a new line, ";" or "${String.fromCharCode(close)}"`);
    return this.startItems(close);
  }

  /** Requires the end of the line, or where allowed, a semicolon. */
  endStatement(allowSemicolon: boolean): void {
    const byte = this.skipToLineEnd();
    if (allowSemicolon && byte === SEMICOLON) this.pos++;
    else if (!this.atLineEnd()) this.failExpecting(byte === CLOSE_BRACE ? 'a new line before the brace' : 'a new line');
  }

  /** Call with 1 on going into a nested construct, and with -1 on leaving it. */
  nest(step: 1 | -1): void {
    this.depth += step;
    if (this.depth > MAX_NESTING) this.fail(`This nests deeper than the limit of ${MAX_NESTING} levels.`);
  }

  text(start: number, end: number): string {
    const { bytes } = this;
    const length = end - start;
    if (length > MAX_CACHED_LENGTH) return this.decode(start, end);
    let hash = 0;
    let bits = 0;
    for (let at = start; at < end; at++) {
      hash = (Math.imul(hash, 31) + bytes[at]) | 0;
      bits |= bytes[at];
    }
    if (bits >= 128) return this.decode(start, end);
    const slot = hash & (CACHE_SIZE - 1);
    const recent = recentStrings[slot];
    let same = 0;
    if (recent.length === length) while (same < length && recent.charCodeAt(same) === bytes[start + same]) same++;
    if (same === length) return length === 0 ? '' : recent;
    recentStrings[slot] = Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, end));
    return recentStrings[slot];
  }

  failExpecting(what: string): never {
    if (this.peek() === -1) this.fail(`Expected ${what}, but the file ends here. It may be cut off.`);
    if (this.atLineEnd()) this.fail(`Expected ${what} before the end of the line.`);
    const [found] = new TextDecoder().decode(this.bytes.subarray(this.pos, this.pos + 24)).split(/[\r\n]/);
    this.fail(`Expected ${what}, but found: ${found.trimEnd()}`);
  }

  fail(reason: string, pos = this.pos): never {
    let line = 1;
    let column = 1;
    for (let at = 0; at < pos; at++) {
      if (this.bytes[at] === LF) {
        line++;
        column = 1;
      } else if ((this.bytes[at] & 0xc0) !== 0x80) column++;
    }
    throw new LayerError(this.file, reason, { line, column });
  }

  private decode(start: number, end: number): string {
    return tryDecodeUtf8(this.bytes.subarray(start, end)) ?? this.fail('This text is not valid UTF-8.', start);
  }

  private checkEncoding(start: number): void {
    let at = start;
    while (at < this.pos && this.bytes[at] < 128) at++;
    if (at < this.pos) this.decode(at, this.pos);
  }

  private skipBlockComment(): void {
    const start = this.pos;
    let end = start + 2;
    do {
      end = this.bytes.indexOf(SLASH, end + 1);
      if (end < 0) this.fail('This comment is never closed.');
    } while (this.bytes[end - 1] !== STAR);
    this.pos = end + 1;
    this.checkEncoding(start);
  }
}
