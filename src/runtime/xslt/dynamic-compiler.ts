import type { CompiledProgram } from '../execution.ts';
import type { Namespaces } from '../namespaces.ts';
import type { XNode } from '../tree/node.ts';
import type { Sequence } from '../values/item.ts';
import type { StylesheetProperties } from './invocation.ts';

/** The static context of an expression that is compiled while a stylesheet runs. */
export interface ExpressionContext {
  readonly baseURI: string | null;
  /** With the default element namespace under ''. */
  readonly namespaces: Namespaces;
  readonly defaultCollation: string;
  readonly decimalFormats: ReadonlyMap<string, object>;
  readonly compatibilityMode: boolean;
  /** Whether the stylesheet's schemas are in scope. */
  readonly isSchemaAware?: boolean;
  /** What the stylesheet provides: variables as `$eqName`, and functions as `eqName#arity`. */
  readonly bindings: ReadonlySet<string>;
}

export type StylesheetSource = XNode | { readonly packageName: string; readonly versionRange: string };

export interface StylesheetContext {
  /** For a stylesheet that has none of its own. */
  readonly baseURI: string | null;
  /** By `eqName`. */
  readonly staticParameters: ReadonlyMap<string, Sequence>;
}

/** The compiler as the runtime sees it. It is handed in, so that only those who use it carry it. */
export interface DynamicCompiler {
  /** The program evaluates to one `DynamicExpression`. */
  compileExpression(text: string, context: ExpressionContext): CompiledProgram;
  compileStylesheet(source: StylesheetSource, context: StylesheetContext): CompiledProgram<StylesheetProperties>;
}
