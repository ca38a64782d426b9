/**
 * Returns the engine's own unique copy of a string, which `===` compares by address.
 * The engine holds those copies weakly, so names cost nothing once their documents are gone.
 */
export function intern(text: string): string {
  const holder: Record<string, true> = Object.create(null);
  holder[text] = true;
  return Object.keys(holder)[0];
}

/** The form in which names are compared: `local` without a namespace, `Q{uri}local` with one. */
export function spellEQName(namespaceURI: string, localName: string): string {
  return namespaceURI === '' ? localName : `Q{${namespaceURI}}${localName}`;
}

/** The same, interned. */
export function eqNameOf(namespaceURI: string, localName: string): string {
  return intern(spellEQName(namespaceURI, localName));
}

/** An expanded name with the prefix it was written with. The prefix plays no part in equality. */
export class QName {
  readonly namespaceURI: string;
  readonly localName: string;
  readonly prefix: string;
  /** `local`, or `Q{uri}local` for a name in a namespace. Equal names have equal `eqName`s. */
  readonly eqName: string;
  /** `local` or `prefix:local`. */
  readonly lexicalName: string;

  /** A name in no namespace. */
  constructor(localName: string);
  /** A `namespaceURI` of '' is no namespace. */
  constructor(namespaceURI: string, localName: string, prefix?: string);
  constructor(first: string, localName?: string, prefix = '') {
    this.namespaceURI = localName === undefined ? '' : first;
    this.localName = localName ?? first;
    this.prefix = prefix;
    this.eqName = eqNameOf(this.namespaceURI, this.localName);
    this.lexicalName = prefix === '' ? this.localName : `${prefix}:${this.localName}`;
  }

  /** `namespaceURI`, as Java has it. */
  getNamespaceURI(): string {
    return this.namespaceURI;
  }

  /** `localName`, as Java has it. */
  getLocalPart(): string {
    return this.localName;
  }

  /** `prefix`, as Java has it. */
  getPrefix(): string {
    return this.prefix;
  }

  /** By namespace and local name. */
  equals(other: QName): boolean {
    return this.eqName === other.eqName;
  }

  /** The `eqName`, which the API accepts wherever it takes a name. */
  toString(): string {
    return this.eqName;
  }
}

export function qnameFromEQName(eqName: string): QName {
  if (!eqName.startsWith('Q{')) return new QName(eqName);
  const close = eqName.lastIndexOf('}');
  return new QName(eqName.slice(2, close), eqName.slice(close + 1));
}

/** A name as a message shows it: as written where it has a prefix, else in full. */
export function displayName(name: QName): string {
  return name.prefix === '' ? name.eqName : name.lexicalName;
}
