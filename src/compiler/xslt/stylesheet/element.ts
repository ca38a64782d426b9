import { fail, type SourceLocation } from '../../../runtime/errors.ts';
import { type Namespaces, namespaceForPrefix, XSLT_NAMESPACE } from '../../../runtime/namespaces.ts';
import type { XNode } from '../../../runtime/tree/node.ts';
import { QName } from '../../../runtime/values/qname.ts';
import { parseBoolean, splitName, tokensOf, trimSpace } from '../../../runtime/xslt/lexical.ts';
import type { Package } from '../components/package.ts';
import { Memo } from '../memo.ts';
import type { Settings } from './settings.ts';

/** A module with all that it includes (XSLT 3.0 §3.11.3). */
export interface StylesheetLevel {
  /** The import precedence: higher wins. */
  precedence: number;
  /** The lowest precedence among the levels that it imports, directly or not. */
  lowestImported: number;
}

export interface StylesheetModule {
  readonly document: XNode;
  readonly package: Package;
  readonly level: StylesheetLevel;
}

export interface StyleAttribute {
  readonly name: QName;
  readonly value: string;
}

/** A child of a stylesheet element. Text is already merged and stripped. */
export type StyleNode = StyleElement | string;

/** An element of a stylesheet, after `use-when` and shadow attributes have had their effect. */
export class StyleElement extends Memo {
  readonly node: XNode;
  readonly module: StylesheetModule;
  readonly parent: StyleElement | null;
  readonly name: QName;
  /** The local name of an element in the XSLT namespace, and '' for any other. */
  readonly kind: string;
  readonly at: SourceLocation | null;
  /** By `eqName`. */
  readonly attributes = new Map<string, StyleAttribute>();
  readonly children: StyleNode[] = [];
  /** What the standard attributes on it and its ancestors say. */
  settings: Settings;
  /** The `name` attribute is read often, and resolved once. */
  private givenName: QName | null = null;

  constructor(node: XNode, module: StylesheetModule, parent: StyleElement | null, inherited: Settings) {
    super();
    this.node = node;
    this.module = module;
    this.parent = parent;
    this.name = node.qname as QName;
    this.kind = this.name.namespaceURI === XSLT_NAMESPACE ? this.name.localName : '';
    this.at = node.tree.locations?.get(node) ?? null;
    this.settings = inherited;
    for (let attribute = node.attributeList; attribute !== null; attribute = attribute.next) {
      this.attributes.set(attribute.name.eqName, attribute);
    }
  }

  get package(): Package {
    return this.module.package;
  }

  get precedence(): number {
    return this.module.level.precedence;
  }

  /** The in-scope namespaces, with the XML default namespace under ''. */
  get namespaces(): Namespaces {
    return this.node.namespaces;
  }

  get baseURI(): string | null {
    return this.settings.baseURI;
  }

  get isBackwardsCompatible(): boolean {
    return this.settings.version < 2;
  }

  get isForwardsCompatible(): boolean {
    return this.settings.version > 3;
  }

  /** How messages name it. */
  get label(): string {
    return this.kind === '' ? this.name.lexicalName : `xsl:${this.kind}`;
  }

  /** Its children in the XSLT namespace that have one of these local names. */
  childrenOfKind(...kinds: string[]): StyleElement[] {
    return this.children.filter(
      (child): child is StyleElement => typeof child !== 'string' && kinds.includes(child.kind),
    );
  }

  /** Its children apart from those, such as the sequence constructor after any `xsl:sort`. */
  childrenExcept(...kinds: string[]): StyleNode[] {
    return this.children.filter((child) => typeof child === 'string' || !kinds.includes(child.kind));
  }

  /** The nearest ancestor with this local name in the XSLT namespace. */
  ancestor(kind: string): StyleElement | null {
    let outer = this.parent;
    while (outer !== null && outer.kind !== kind) outer = outer.parent;
    return outer;
  }

  has(attribute: string): boolean {
    return this.attributes.has(attribute);
  }

  /** The value as written. */
  attribute(attribute: string): string | null {
    return this.attributes.get(attribute)?.value ?? null;
  }

  required(attribute: string): string {
    return this.attribute(attribute) ?? this.fail('XTSE0010', `${this.label} needs the attribute "${attribute}"`);
  }

  /** The value without the whitespace around it. */
  token(attribute: string): string | null {
    const value = this.attribute(attribute);
    return value === null ? null : trimSpace(value);
  }

  tokens(attribute: string): string[] {
    return tokensOf(this.attribute(attribute) ?? '');
  }

  boolean(attribute: string, fallback = false): boolean {
    return parseBoolean(this.attribute(attribute) ?? '') ?? fallback;
  }

  qname(attribute: string): QName | null {
    return this.has(attribute) ? this.requiredQName(attribute) : null;
  }

  requiredQName(attribute: string): QName {
    if (attribute !== 'name') return this.resolveName(this.required(attribute));
    this.givenName ??= this.resolveName(this.required(attribute));
    return this.givenName;
  }

  qnames(attribute: string): QName[] {
    return this.tokens(attribute).map((token) => this.resolveName(token));
  }

  /** An EQName. Without a prefix it is in `defaultNamespace`. */
  resolveName(text: string, defaultNamespace = ''): QName {
    const parts = splitName(trimSpace(text)) ?? this.fail('XTSE0020', `"${text}" is not a valid name`);
    const { uri, prefix, localName } = parts;
    if (uri !== null || prefix === '') return new QName(uri ?? defaultNamespace, localName);
    const bound = namespaceForPrefix(this.namespaces, prefix);
    return new QName(bound ?? this.fail('XTSE0280', `The prefix of "${text}" is not declared`), localName, prefix);
  }

  /** Records a static error here, and carries on. */
  report(code: string, message: string): void {
    this.package.compilation.diagnostics.report(code, message, this.at);
  }

  /** As `report`, but only a warning in a stylesheet that is XSLT 1.0 from the top: for faults that libxslt passes over, and real stylesheets have. */
  reportUnlessTolerated(code: string, message: string): void {
    if (this.isBackwardsCompatible && this.package.root.isBackwardsCompatible)
      this.package.compilation.options.warn(message, this.at);
    else this.report(code, message);
  }

  /** Raises a static error here, which ends the nearest `attempt`. */
  fail(code: string, message: string): never {
    return fail(code, message, { location: this.at ?? undefined });
  }

  /** Does work on this element. A static error is recorded, and gives undefined. */
  attempt<Result>(work: () => Result): Result | undefined {
    return this.package.compilation.diagnostics.attempt(this.at, work);
  }
}
