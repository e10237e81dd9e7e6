import type { ListOpKind } from '../../sdf/index.ts';

/** The word before a list edit. An explicit list has none. */
export const LIST_OP_WORDS: Record<ListOpKind, string> = {
  explicit: '',
  deleted: 'delete',
  added: 'add',
  prepended: 'prepend',
  appended: 'append',
  ordered: 'reorder',
};

export const LIST_OP_BY_WORD = new Map(
  Object.entries(LIST_OP_WORDS)
    .slice(1)
    .map(([kind, word]) => [word, kind as ListOpKind]),
);

/** The fields whose name in text is not their own. */
export const KEYWORD_BY_FIELD = new Map([
  ['documentation', 'doc'],
  ['inheritPaths', 'inherits'],
  ['variantSetNames', 'variantSets'],
  ['variantSelection', 'variants'],
  ['layerRelocates', 'relocates'],
]);

/** The newest version of the text format that can be read, as `1.minor`. */
export const NEWEST_MINOR_VERSION = 4;

export const UNITS = ['mm', 'cm', 'dm', 'm', 'km', 'in', 'ft', 'yd', 'mi', 'deg', 'rad', 'default'];

/** Words that cannot name a prim's type or an undeclared field. */
export const KEYWORDS = new Set(
  `add append class config connect custom def default delete dictionary displayUnit doc inherits kind nameChildren None
  offset over payload permission prefixSubstitutions prepend properties references rel relocates reorder rootPrims scale
  specializes subLayers suffixSubstitutions symmetryFunction timeSamples uniform variants variantSet variantSets
  varying`.split(/\s+/),
);
