import { fail } from '../../runtime/errors.ts';
import { namespaceForPrefix, XS_NAMESPACE, XSI_NAMESPACE } from '../../runtime/namespaces.ts';
import { ELEMENT, TEXT, type XNode } from '../../runtime/tree/node.ts';
import { splitQName } from '../../runtime/values/names.ts';
import { displayName, QName } from '../../runtime/values/qname.ts';
import { collapseWhitespace, isWhitespace, splitOnWhitespace } from '../../runtime/values/whitespace.ts';
import { Derivation } from '../components.ts';
import { isForOurVersion } from './versioning.ts';

/** The code of every error in a schema, outside XSLT. */
export const INVALID_SCHEMA = 'XQST0012';

/** A schema document, as it is read into one namespace. */
export class SchemaDocument {
  readonly key: string;
  readonly root: SchemaElement;
  /** For a chameleon, that of the document which includes it. */
  readonly targetNamespace: string;
  readonly isChameleon: boolean;
  /** The namespaces to whose components it may refer. */
  readonly visible: ReadonlySet<string>;

  constructor(key: string, node: XNode, targetNamespace: string) {
    this.key = key;
    this.root = new SchemaElement(node, null, this);
    this.targetNamespace = targetNamespace;
    this.isChameleon = targetNamespace !== '' && !this.root.has('targetNamespace');
    const imported = this.root.all('import').map((element) => element.token('namespace') ?? '');
    this.visible = new Set([targetNamespace, XS_NAMESPACE, XSI_NAMESPACE, ...imported]);
  }
}

/** An element of a schema document. */
export class SchemaElement {
  readonly node: XNode;
  readonly parent: SchemaElement | null;
  readonly document: SchemaDocument;
  /** Its local name. */
  readonly kind: string;
  /** Its children, annotations included. */
  readonly content: SchemaElement[] = [];
  /** Its children without annotations. */
  readonly children: readonly SchemaElement[];
  /** For a child of `xs:redefine`, the definition that it takes the place of. */
  original: SchemaElement | null = null;

  constructor(node: XNode, parent: SchemaElement | null, document: SchemaDocument) {
    const name = node.qname as QName;
    this.node = node;
    this.parent = parent;
    this.document = document;
    this.kind = name.localName;
    if (name.namespaceURI !== XS_NAMESPACE) this.fail(`${displayName(name)} is not an element of XML Schema`);
    const isFree = this.kind === 'appinfo' || this.kind === 'documentation';
    for (let child = isFree ? null : node.first; child !== null; child = child.next) {
      if (child.kind === ELEMENT && isForOurVersion(child)) this.content.push(new SchemaElement(child, this, document));
      else if (child.kind === TEXT && !isWhitespace(child.stringValue)) this.fail(`${this.label} cannot contain text`);
    }
    this.children = this.content.filter(({ kind }) => kind !== 'annotation');
  }

  get label(): string {
    return `xs:${this.kind}`;
  }

  get isGlobal(): boolean {
    return this.parent?.kind === 'schema' || this.parent?.kind === 'redefine';
  }

  /** The global definition that it is or lies in. */
  get global(): SchemaElement {
    return this.isGlobal ? this : (this.parent as SchemaElement).global;
  }

  /** The name that it declares or defines. */
  get name(): QName {
    const { root, targetNamespace } = this.document;
    const hasForm = !this.isGlobal && (this.kind === 'element' || this.kind === 'attribute');
    const isQualified = !hasForm || (this.token('form') ?? root.token(`${this.kind}FormDefault`)) === 'qualified';
    return new QName(isQualified ? targetNamespace : '', this.token('name') as string);
  }

  /** Tells it from every other element of the schema, in the same way each time that the schema is read. */
  get identity(): string {
    const parent = this.parent as SchemaElement;
    if (!this.isGlobal) return `${parent.identity}/${parent.children.indexOf(this)}`;
    return this.original === null ? `${this.kind} ${this.name.eqName}` : `${this.original.identity}'`;
  }

  first(...kinds: string[]): SchemaElement | undefined {
    return this.children.find(({ kind }) => kinds.includes(kind));
  }

  all(...kinds: string[]): SchemaElement[] {
    return this.children.filter(({ kind }) => kinds.includes(kind));
  }

  descendants(): SchemaElement[] {
    return this.children.flatMap((child) => [child, ...child.descendants()]);
  }

  has(attribute: string): boolean {
    return this.text(attribute) !== null;
  }

  text(attribute: string): string | null {
    return this.node.attributeValue(attribute);
  }

  token(attribute: string): string | null {
    const text = this.text(attribute);
    return text === null ? null : collapseWhitespace(text);
  }

  flag(attribute: string): boolean {
    return this.token(attribute) === 'true' || this.token(attribute) === '1';
  }

  /** The set in `block` or `final`, or else the document's default for it. */
  derivations(attribute: 'block' | 'final'): number {
    const text = this.token(attribute) ?? this.document.root.token(`${attribute}Default`) ?? '';
    const names = text === '#all' ? Object.keys(Derivation) : splitOnWhitespace(text);
    return names.reduce((set, name) => set | Derivation[name as keyof typeof Derivation], 0);
  }

  /** Part 1 §3.15.3, QName resolution. */
  resolve(text: string): QName {
    const { isChameleon, targetNamespace, visible } = this.document;
    const { prefix, localName } = splitQName(text) ?? this.fail(`"${text}" is not a name`);
    const bound = namespaceForPrefix(this.node.namespaces, prefix);
    if (bound === undefined && prefix !== '') this.fail(`The prefix of ${text} is not declared`);
    const namespace = bound ?? (isChameleon ? targetNamespace : '');
    if (!visible.has(namespace)) {
      this.fail(`${text} is in ${describeNamespace(namespace)}, which this schema document does not import`);
    }
    return new QName(namespace, localName, prefix);
  }

  reference(attribute: string): QName {
    return this.resolve(this.token(attribute) as string);
  }

  /** Fails if it has both an attribute and any of some other attributes or children. */
  forbidTogether(attribute: string, ...others: string[]): void {
    const other = this.has(attribute) && others.find((name) => this.has(name) || this.first(name) !== undefined);
    if (other) this.fail(`${this.label} cannot have both "${attribute}" and "${other}"`);
  }

  fail(message: string): never {
    return fail(INVALID_SCHEMA, message, { location: this.node.tree.locations?.get(this.node) });
  }
}

export function describeNamespace(namespace: string): string {
  return namespace === '' ? 'no namespace' : `the namespace ${namespace}`;
}
