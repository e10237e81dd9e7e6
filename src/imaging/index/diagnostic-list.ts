import type { ImagingDiagnostic } from '../records/scene.ts';

/** A scene that is broken everywhere should not cost more to report than to draw. */
const MAX_LISTED = 1000;

/** The problems that hold now, each kept under what it was found in. */
export class DiagnosticList {
  readonly #byOwner = new Map<object, ImagingDiagnostic[]>();
  #hasChanged = true;

  set(owner: object, diagnostics: ImagingDiagnostic[] | undefined): void {
    if (!diagnostics && this.#byOwner.size === 0) return;
    if (JSON.stringify(diagnostics) === JSON.stringify(this.#byOwner.get(owner))) return;
    if (diagnostics) this.#byOwner.set(owner, diagnostics);
    else this.#byOwner.delete(owner);
    this.#hasChanged = true;
  }

  has(owner: object): boolean {
    return this.#byOwner.has(owner);
  }

  /** The whole list, if it has changed since the last call. */
  takeChanges(): ImagingDiagnostic[] | undefined {
    if (!this.#hasChanged) return undefined;
    this.#hasChanged = false;
    const distinct = new Map([...this.#byOwner.values()].flat().map((each) => [`${each.path} ${each.message}`, each]));
    const listed = [...distinct.keys()].sort().flatMap((key) => distinct.get(key) ?? []);
    if (listed.length <= MAX_LISTED) return listed;
    const message = `${listed.length - MAX_LISTED} more problems with drawing are not listed.`;
    return [...listed.slice(0, MAX_LISTED), { code: 'limit', severity: 'note', path: '/', message }];
  }
}
