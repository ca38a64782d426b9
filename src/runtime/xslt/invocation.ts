import type { Execution } from '../execution.ts';
import type { OutputParameters } from '../serialize/parameters.ts';
import type { Sequence } from '../values/item.ts';
import type { QName } from '../values/qname.ts';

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

/** The `properties` of a compiled stylesheet. */
export interface StylesheetProperties {
  /** The output definitions by `eqName`, with the unnamed one under ''. */
  readonly outputs: ReadonlyMap<string, OutputParameters>;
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
