import { defaultKeymap, history, historyKeymap, insertNewlineKeepIndent } from '@codemirror/commands';
import { bracketMatching, indentUnit } from '@codemirror/language';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { search, searchKeymap } from '@codemirror/search';
import { Compartment, EditorState, Transaction } from '@codemirror/state';
import { EditorView, highlightActiveLine, highlightActiveLineGutter, keymap, lineNumbers } from '@codemirror/view';
import { usda } from './usda-language.ts';

/** A CodeMirror view of usda text. */
export class TextEditor {
  private readonly view: EditorView;
  private readonly access = new Compartment();

  /** `onType` hears the user's changes, and not those of `show`. */
  constructor(parent: HTMLElement, onType: (text: string, before: string) => void) {
    const extensions = [
      usda,
      lineNumbers(),
      lintGutter(),
      highlightActiveLine(),
      highlightActiveLineGutter(),
      bracketMatching(),
      history(),
      search({ top: true }),
      indentUnit.of('    '),
      keymap.of([{ key: 'Enter', run: insertNewlineKeepIndent }, ...defaultKeymap, ...historyKeymap, ...searchKeymap]),
      this.access.of(EditorState.readOnly.of(true)),
      EditorView.contentAttributes.of({ 'aria-label': 'Layer text', tabindex: '0' }),
      EditorView.updateListener.of(({ transactions, state, startState }) => {
        if (transactions.some((each) => each.docChanged && !each.annotation(Transaction.remote)))
          onType(state.doc.toString(), startState.doc.toString());
      }),
    ];
    this.view = new EditorView({ parent, extensions });
  }

  /** Replaces only the part that differs, so that the caret and the scroll position stay. */
  show(text: string, isReadOnly: boolean) {
    const old = this.view.state.doc.toString();
    const shortest = Math.min(old.length, text.length);
    let [head, tail] = [0, 0];
    while (head < shortest && old[head] === text[head]) head++;
    while (head + tail < shortest && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
    this.view.dispatch({
      changes: { from: head, to: old.length - tail, insert: text.slice(head, text.length - tail) },
      effects: this.access.reconfigure(EditorState.readOnly.of(isReadOnly)),
      annotations: [Transaction.remote.of(true), Transaction.addToHistory.of(false)],
    });
  }

  goTo(line: number) {
    const { from } = this.line(line);
    this.view.dispatch({ selection: { anchor: from }, effects: EditorView.scrollIntoView(from, { y: 'center' }) });
  }

  markError(error?: { line?: number; message: string }) {
    const { from, to } = this.line(error?.line ?? 1);
    this.view.dispatch(
      setDiagnostics(this.view.state, error ? [{ from, to, severity: 'error', message: error.message }] : []),
    );
  }

  destroy() {
    this.view.destroy();
  }

  private line(number: number) {
    const { doc } = this.view.state;
    return doc.line(Math.max(1, Math.min(doc.lines, number)));
  }
}
