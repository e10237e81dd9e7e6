// The ASCII forms are tried first, since compiling the Unicode classes takes milliseconds.
const ASCII_IDENTIFIER = /^[A-Za-z_]\w*$/;
const IDENTIFIER = /^[_\p{XID_Start}]\p{XID_Continue}*$/u;
const ASCII_VARIANT_NAME = /^\w*$/;
const VARIANT_NAME = /^\.?[-|\p{XID_Continue}]*$/u;

/** Whether `name` can name a prim: an underscore or a Unicode XID_Start character, then XID_Continue ones. */
export function isIdentifier(name: string): boolean {
  return ASCII_IDENTIFIER.test(name) || IDENTIFIER.test(name);
}

/** Whether `name` can name a property: identifiers joined by colons. */
export function isNamespacedIdentifier(name: string): boolean {
  return name.split(':').every(isIdentifier);
}

/** Whether `name` can name a variant. Unlike an identifier, it may start with a digit or a dot and hold `-` and `|`. */
export function isVariantName(name: string): boolean {
  return ASCII_VARIANT_NAME.test(name) || VARIANT_NAME.test(name);
}

/** Replaces each character that cannot stand at its place in an identifier with an underscore. */
export function makeIdentifier(text: string): string {
  return text.replace(/^[^_\p{XID_Start}]|\P{XID_Continue}/gu, '_') || '_';
}
