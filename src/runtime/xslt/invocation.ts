import type { Execution } from '../execution.ts';
import type { Sequence } from '../values/item.ts';
import type { QName } from '../values/qname.ts';
import type { ResultParameters } from './results.ts';
import type { SpaceRules } from './whitespace.ts';

export const INITIAL_TEMPLATE = 'Q{http://www.w3.org/1999/XSL/Transform}initial-template';

/** Template parameters by `eqName`. */
export type ParameterValues = ReadonlyMap<string, Sequence>;

interface TemplateParameters {
  readonly parameters?: ParameterValues;
  readonly tunnelParameters?: ParameterValues;
}

/** How a run of a stylesheet starts (XSLT 3.0 §2.3). The global context item is the execution's context item. */
export type Invocation =
  | ({
      readonly kind: 'mode';
      readonly name: QName | '#default' | '#unnamed';
      /** Null selects the context item. */
      readonly selection: Sequence | null;
    } & TemplateParameters)
  | ({ readonly kind: 'template'; readonly name: QName } & TemplateParameters)
  | { readonly kind: 'function'; readonly name: QName; readonly arguments: readonly Sequence[] };

/** The entry points of a program, numbered, by their symbolic identifiers. */
export type EntryTable = ReadonlyMap<string, number>;

export const DEFAULT_MODE_ENTRY = 'mode #default';

export function entryIdentifier(invocation: Invocation): string {
  const { kind, name } = invocation;
  if (kind === 'function') return `function ${name}#${invocation.arguments.length}`;
  return `${kind} ${name === '#unnamed' ? '' : name}`;
}

/** What the declarations of a stylesheet tell whoever runs it. */
export interface DeclaredProperties {
  /** The output definitions by `eqName`, with the unnamed one under ''. */
  readonly outputs: ReadonlyMap<string, ResultParameters>;
  /** Null if the stylesheet strips no whitespace from source documents. */
  readonly spaceRules: SpaceRules | null;
  /** Whether source documents lose their type annotations. */
  readonly stripsTypes?: true;
}

/** The `properties` of a compiled stylesheet. */
export interface StylesheetProperties extends DeclaredProperties {
  readonly entries: EntryTable;
}

/** Whether an invocation needs the stylesheet to be compiled with the entry kind 'open'. */
export function needsOpenEntry({ entries }: StylesheetProperties, invocation: Invocation | null): boolean {
  return invocation !== null && !entries.has(entryIdentifier(invocation));
}

function invocationHolder(): { invocation: Invocation | null } {
  return { invocation: null };
}

/**
 * Call it before the program runs. Without an invocation, a run applies templates to the context item in the
 * default mode or, if there is no context item, calls `xsl:initial-template`.
 */
export function setInvocation(run: Execution, invocation: Invocation): void {
  run.local(invocationHolder).invocation = invocation;
}

export function invocationOf(run: Execution): Invocation | null {
  return run.local(invocationHolder).invocation;
}
