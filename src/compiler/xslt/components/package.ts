import type { Diagnostics } from '../stylesheet/diagnostics.ts';
import type { StyleElement } from '../stylesheet/element.ts';

/** One use of a package. Keys, decimal formats, outputs, character maps and accumulators are local to it. */
export class Package {
  readonly diagnostics: Diagnostics;
  /** Null for the top-level package. */
  readonly user: Package | null;
  /** The outermost element of the principal module. */
  root!: StyleElement;
  private readonly byKind = new Map<string, StyleElement[]>();
  private readonly locals = new Map<unknown, unknown>();

  constructor(diagnostics: Diagnostics, user: Package | null) {
    this.diagnostics = diagnostics;
    this.user = user;
  }

  /** Declarations must be added by rising precedence. */
  addDeclaration(element: StyleElement): void {
    const kind = element.kind || element.name.eqName;
    const known = this.byKind.get(kind);
    if (known === undefined) this.byKind.set(kind, [element]);
    else known.push(element);
  }

  /**
   * The declarations with a local name in the XSLT namespace, or with an `eqName` in another:
   * by rising import precedence, and within one precedence in declaration order.
   */
  declarations(kind: string): readonly StyleElement[] {
    return this.byKind.get(kind) ?? [];
  }

  /** What a feature works out once for each package, such as its keys. `create` makes it and is its key. */
  local<State>(create: (owner: Package) => State): State {
    if (!this.locals.has(create)) this.locals.set(create, create(this));
    return this.locals.get(create) as State;
  }
}
