import type { Diagnostic } from '../stage/index.ts';

/** The diagnostics of one kind. */
export interface CoalescedDiagnostics {
  code: string;
  diagnostics: Diagnostic[];
}

/** Collects diagnostics, such as those of `stage.getDiagnostics()`, so that a thousand of one kind read as one line. */
export class CoalescingDiagnosticDelegate {
  private pending: Diagnostic[] = [];

  issue(diagnostics: Iterable<Diagnostic>): void {
    this.pending = [...this.pending, ...diagnostics];
  }

  /** All that were issued since the last time that any were taken. */
  takeUncoalescedDiagnostics(): Diagnostic[] {
    return this.pending.splice(0);
  }

  /** Likewise, grouped by code, in the order in which each code first came. */
  takeCoalescedDiagnostics(): CoalescedDiagnostics[] {
    const groups = new Map<string, Diagnostic[]>();
    for (const diagnostic of this.takeUncoalescedDiagnostics()) {
      const group = groups.get(diagnostic.code) ?? [];
      groups.set(diagnostic.code, group);
      group.push(diagnostic);
    }
    return [...groups].map(([code, diagnostics]) => ({ code, diagnostics }));
  }

  /** Takes them as text, a line for each. */
  dumpUncoalescedDiagnostics(): string {
    return this.takeUncoalescedDiagnostics()
      .map((diagnostic) => `${describe(diagnostic)}\n`)
      .join('');
  }

  /** Takes them as text, a line for each kind. */
  dumpCoalescedDiagnostics(): string {
    return this.takeCoalescedDiagnostics()
      .map(({ diagnostics }) => `${diagnostics.length} x ${describe(diagnostics[0])}\n`)
      .join('');
  }
}

/** Patterns that pick diagnostics. A string is a glob with `*` and `?`, which may match anywhere in the text. */
export interface DiagnosticFilters {
  messages?: readonly (string | RegExp)[];
  codes?: readonly (string | RegExp)[];
}

/** Thrown by a {@link ConditionalAbortDiagnosticDelegate}. */
export class DiagnosticAbortError extends Error {
  override readonly name = 'DiagnosticAbortError';

  constructor(readonly diagnostic: Diagnostic) {
    super(describe(diagnostic));
  }
}

/** Makes chosen errors and warnings fatal, as a pipeline may want for a missing texture. */
export class ConditionalAbortDiagnosticDelegate {
  constructor(
    private readonly include: DiagnosticFilters,
    private readonly exclude: DiagnosticFilters = {},
  ) {}

  /** Throws a {@link DiagnosticAbortError} for the first error or warning that is included and not excluded. */
  issue(diagnostics: Iterable<Diagnostic>): void {
    for (const diagnostic of diagnostics) {
      const isFatal =
        diagnostic.severity !== 'note' && matches(diagnostic, this.include) && !matches(diagnostic, this.exclude);
      if (isFatal) throw new DiagnosticAbortError(diagnostic);
    }
  }
}

function describe({ severity, code, path, message }: Diagnostic): string {
  return `${severity} ${code} at <${path}>: ${message}`;
}

function matches({ message, code }: Diagnostic, { messages = [], codes = [] }: DiagnosticFilters): boolean {
  const isIn = (text: string) => (pattern: string | RegExp) =>
    text.search(typeof pattern === 'string' ? globToRegExp(pattern) : pattern) >= 0;
  return messages.some(isIn(message)) || codes.some(isIn(code));
}

function globToRegExp(glob: string): RegExp {
  return new RegExp(
    glob.replace(/\W/g, (char) => (char === '*' ? '.*' : char === '?' ? '.' : `\\${char}`)),
    's',
  );
}
