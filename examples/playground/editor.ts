import { javascript } from '@codemirror/lang-javascript';
import { xml } from '@codemirror/lang-xml';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { basicSetup } from 'codemirror';
import type { Message } from './job.ts';
import { xquery } from './xquery-colours.ts';

const SYNTAXES = { xml: xml(), javascript: javascript(), xquery, text: [] };

/** A CodeMirror editor. Without `onEdit` it is read-only. */
export class Editor {
  private readonly view: EditorView;
  private readonly extensions: Extension[];

  constructor(parent: HTMLElement, label: string, onEdit?: () => void) {
    const editing = [lintGutter(), EditorView.updateListener.of(({ docChanged }) => docChanged && onEdit?.())];
    const reading = [EditorState.readOnly.of(true), EditorView.lineWrapping];
    this.extensions = [
      basicSetup,
      EditorView.contentAttributes.of({ 'aria-label': label }),
      onEdit ? editing : reading,
    ];
    this.view = new EditorView({ parent });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** This is no edit: it starts a new history. */
  show(text: string, syntax: keyof typeof SYNTAXES): void {
    this.view.setState(EditorState.create({ doc: text, extensions: [this.extensions, SYNTAXES[syntax]] }));
  }

  /** Underlines each message's line, from its column. */
  mark(messages: readonly Message[]): void {
    const { state } = this.view;
    const diagnostics = messages.flatMap(({ severity, text, place }) => {
      if (place === null || severity === 'info') return [];
      const from = this.offsetOf(place.line, place.column);
      return [{ from, to: state.doc.lineAt(from).to, severity, message: text }];
    });
    this.view.dispatch(setDiagnostics(state, diagnostics));
  }

  goTo(line: number, column: number): void {
    this.view.dispatch({ selection: { anchor: this.offsetOf(line, column) }, scrollIntoView: true });
    this.view.focus();
  }

  private offsetOf(line: number, column: number): number {
    const { doc } = this.view.state;
    const { from, to } = doc.line(Math.max(1, Math.min(line, doc.lines)));
    return Math.min(from + Math.max(0, column - 1), to);
  }
}
