/** A problem in the scene that did not stop it from loading. */
export interface Diagnostic {
  /** The kind of problem, in kebab case, such as `unresolved-asset`. */
  code: string;
  severity: 'error' | 'warning' | 'note';
  /** Where to look, such as `/Kitchen/Table.primvars:st`; `/` for the stage as a whole. */
  path: string;
  message: string;
  /** The identifier of the layer or asset at fault. */
  asset?: string;
  line?: number;
}

/** `diagnostics` without repeats. */
export function uniqueDiagnostics(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return [...new Map(diagnostics.map((each) => [`${each.path}\n${each.message}`, each])).values()];
}
