import type { CompileOptions } from '../options.ts';
import { SchemaImports } from '../schema-imports.ts';
import { Diagnostics } from '../xquery/diagnostics.ts';
import type { Package } from './components/package.ts';
import type { Frame } from './frame.ts';
import { Memo } from './memo.ts';

/** The state of one prepare of a stylesheet. */
export class Compilation extends Memo {
  readonly options: CompileOptions;
  readonly diagnostics = new Diagnostics();
  readonly schemas: SchemaImports;
  /** The top-level package first. A package that is used twice is here twice. */
  readonly packages: Package[] = [];
  readonly frames: Frame[] = [];
  private readonly deferred: (() => void)[] = [];

  constructor(options: CompileOptions) {
    super();
    this.options = options;
    this.schemas = new SchemaImports(options);
  }

  /** Puts off lowering a body, so that whatever is declared first can refer to itself. */
  defer(work: () => void): void {
    this.deferred.push(work);
  }

  finishDeferred(): void {
    for (const work of this.deferred) work();
    this.deferred.length = 0;
  }
}
