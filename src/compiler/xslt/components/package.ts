import { XSLT_NAMESPACE } from '../../../runtime/namespaces.ts';
import type { QName } from '../../../runtime/values/qname.ts';
import type { CompileOptions } from '../../options.ts';
import type { Compilation } from '../compilation.ts';
import { Memo } from '../memo.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import { type Component, type ComponentKind, identifierOf, type VisibleComponent } from './component.ts';

/**
 * One use of a package: each `xsl:use-package` compiles its own copy, whose components it is free to override.
 * Keys, decimal formats, outputs, character maps and accumulators are local to it.
 */
export class Package extends Memo {
  readonly compilation: Compilation;
  /** Null for the top-level package. */
  readonly user: Package | null;
  /** The outermost element of the principal module. */
  root!: StyleElement;
  /** Those that are not hidden, by symbolic identifier. */
  readonly components = new Map<string, VisibleComponent>();
  /** Its `xsl:apply-templates` instructions, which may bring modes into being. */
  readonly modeReferences: StyleElement[] = [];
  /** By rising precedence, and then in declaration order. The children of `xsl:override` count. */
  readonly allDeclarations: StyleElement[] = [];
  private readonly byKind = new Map<string, StyleElement[]>();

  constructor(compilation: Compilation, user: Package | null) {
    super();
    this.compilation = compilation;
    this.user = user;
    compilation.packages.push(this);
  }

  get options(): CompileOptions {
    return this.compilation.options;
  }

  /** How many `xsl:use-package` declarations lead to it. */
  get depth(): number {
    return this.user === null ? 0 : this.user.depth + 1;
  }

  /** False for the implicit package around an `xsl:stylesheet`. */
  get isExplicit(): boolean {
    return this.root.kind === 'package';
  }

  /** Declarations must be added by rising precedence. */
  addDeclaration(element: StyleElement): void {
    this.allDeclarations.push(element);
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

  find(kind: ComponentKind, name: QName, arity: number | null = null): Component | undefined {
    return this.components.get(identifierOf(kind, name.eqName, arity))?.component;
  }

  componentsOfKind(kind: ComponentKind): VisibleComponent[] {
    return [...this.components.values()].filter(({ component }) => component.kind === kind);
  }
}

/** Binds a symbolic reference (XSLT 3.0 §3.5.3.5), which may be `xsl:original`. */
export function bindReference(
  from: StyleElement,
  kind: ComponentKind,
  name: QName,
  arity: number | null = null,
): Component | undefined {
  if (name.namespaceURI === XSLT_NAMESPACE && name.localName === 'original') return bindOriginal(from, kind, arity);
  const visible = from.package.components.get(identifierOf(kind, name.eqName, arity));
  return visible?.component.binding;
}

function bindOriginal(from: StyleElement, kind: ComponentKind, arity: number | null): Component | undefined {
  let declaration: StyleElement | null = from;
  while (declaration !== null && declaration.parent?.kind !== 'override') declaration = declaration.parent;
  const name = declaration?.qname('name');
  const overriding = name ? from.package.find(kind, name, arity) : undefined;
  const original = overriding?.declaration === declaration ? overriding?.original : null;
  if (original?.declaredVisibility === 'abstract') {
    from.fail('XTSE3075', `xsl:original cannot refer to the abstract ${original.label}`);
  }
  return original ?? undefined;
}
