// What the page and its worker say to each other.

export type Language = 'xslt' | 'xquery' | 'xpath';

/** The two texts that the user edits. */
export type Pane = 'source' | 'input';

export interface Job {
  readonly language: Language;
  readonly source: string;
  readonly input: string;
}

export interface Message {
  readonly severity: 'error' | 'warning' | 'info';
  readonly text: string;
  readonly place: { readonly pane: Pane; readonly line: number; readonly column: number } | null;
}

/** A step that failed leaves its part, and the later ones, undefined. */
export interface Outcome {
  code?: string;
  result?: { readonly text: string; readonly isMarkup: boolean };
  /** Milliseconds, by the name of the step. */
  readonly timings: Record<string, number>;
  readonly messages: Message[];
}
