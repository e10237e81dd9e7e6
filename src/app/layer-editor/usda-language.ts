import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from '@codemirror/language';
import { tags } from '@lezer/highlight';
import { findValueType } from '../../usd/sdf/index.ts';

const KEYWORDS = new Set(
  'def over class variantSet rel custom uniform varying prepend append add delete reorder dictionary'.split(' '),
);
const ATOMS = new Set(['None', 'true', 'false', 'inf', 'nan']);

const PATTERNS: [RegExp, string][] = [
  [/^#.*/, 'comment'],
  [/^"(?:[^"\\]|\\.)*"?|^'(?:[^'\\]|\\.)*'?/, 'string'],
  [/^@@@.*?@@@|^@[^@]*@|^<[^>]*>/, 'link'],
  [/^-?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/i, 'number'],
];

interface State {
  /** The quotes that end the string that we are in, which may span lines. */
  closing?: string;
  lastWord?: string;
}

function longString(stream: StringStream, state: State, closing: string): string {
  state.closing = stream.skipTo(closing) && stream.match(closing) ? undefined : closing;
  if (state.closing) stream.skipToEnd();
  return 'string';
}

function token(stream: StringStream, state: State): string | null {
  if (state.closing) return longString(stream, state, state.closing);
  if (stream.eatSpace()) return null;
  const { lastWord } = state;
  state.lastWord = undefined;
  if (stream.match(/^"""|^'''/)) return longString(stream, state, stream.current());
  for (const [pattern, style] of PATTERNS) if (stream.match(pattern)) return style;
  if (!stream.match(/^[\p{L}_][\p{L}\p{N}_:.]*(?:\[\])?/u)) {
    stream.next();
    return null;
  }
  const word = stream.current();
  state.lastWord = word;
  if (KEYWORDS.has(word)) return 'keyword';
  if (ATOMS.has(word)) return 'number';
  return findValueType(word) || /^(def|over|class)$/.test(lastWord ?? '') ? 'typeName' : null;
}

export const usda = [
  StreamLanguage.define<State>({ startState: () => ({}), token, languageData: { commentTokens: { line: '#' } } }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.comment, class: 'usda-comment' },
      { tag: tags.string, class: 'usda-string' },
      { tag: tags.link, class: 'usda-link' },
      { tag: tags.number, class: 'usda-number' },
      { tag: tags.keyword, class: 'usda-keyword' },
      { tag: tags.typeName, class: 'usda-type' },
    ]),
  ),
];
