import { displayName, type QName } from '../../../runtime/values/qname.ts';
import { Memo } from '../memo.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import type { Package } from './package.ts';

export type ComponentKind = 'template' | 'function' | 'variable' | 'attribute-set' | 'mode';
export type Visibility = 'public' | 'private' | 'final' | 'abstract' | 'hidden';

/** The symbolic identifier of a component (XSLT 3.0 §3.5.3). Only functions have an arity. */
export function identifierOf(kind: ComponentKind, eqName: string, arity: number | null = null): string {
  return arity === null ? `${kind} ${eqName}` : `${kind} ${eqName}#${arity}`;
}

/** Something that packages can share by name. */
export class Component extends Memo {
  readonly kind: ComponentKind;
  readonly name: QName;
  readonly arity: number | null;
  /** The declaring package. */
  readonly package: Package;
  /** By rising precedence. Attribute sets and modes combine them all; an implicit mode has none. */
  readonly declarations: StyleElement[] = [];
  /** The component of a using package that takes its place. */
  overriding: Component | null = null;
  /** What `xsl:original` means inside it. */
  original: Component | null = null;

  constructor(kind: ComponentKind, name: QName, arity: number | null, owner: Package) {
    super();
    this.kind = kind;
    this.name = name;
    this.arity = arity;
    this.package = owner;
  }

  get identifier(): string {
    return identifierOf(this.kind, this.name.eqName, this.arity);
  }

  /** How messages name it. */
  get label(): string {
    if (this.kind === 'variable') return `variable $${displayName(this.name)}`;
    if (this.name.localName === '') return 'unnamed mode';
    return identifierOf(this.kind, displayName(this.name), this.arity);
  }

  /** The declaration of highest precedence. */
  get declaration(): StyleElement {
    return this.declarations[this.declarations.length - 1];
  }

  /** What a reference to it ends up bound to. */
  get binding(): Component {
    return this.overriding?.binding ?? this;
  }

  get declaredVisibility(): Visibility | null {
    const declaration = this.declarations.findLast((each) => each.has('visibility'));
    const counts = declaration === this.declaration || this.kind === 'mode' || this.kind === 'attribute-set';
    return counts ? ((declaration?.token('visibility') ?? null) as Visibility | null) : null;
  }

  get isParameter(): boolean {
    return this.kind === 'variable' && this.declaration.kind === 'param';
  }
}

/** A component as one package sees it. */
export interface VisibleComponent {
  readonly component: Component;
  visibility: Visibility;
}
