interface Named {
  readonly nodeName: string;
  readonly localName: string | null;
  readonly namespaceURI: string | null;
}

/** Serves as the DOM's NodeList, HTMLCollection and NamedNodeMap. */
export class NodeList<Member extends Named> extends Array<Member> {
  /** `map` and `filter` give plain arrays. */
  static override get [Symbol.species](): ArrayConstructor {
    return Array;
  }

  item(index: number): Member | null {
    return this[index] ?? null;
  }

  getNamedItem(qualifiedName: string): Member | null {
    return this.find((node) => node.nodeName === qualifiedName) ?? null;
  }

  getNamedItemNS(namespaceURI: string | null, localName: string): Member | null {
    return this.find((node) => node.localName === localName && node.namespaceURI === (namespaceURI || null)) ?? null;
  }
}

/** The nodes from `first` on, each leading to the next. */
export function listFrom<Member extends Named>(
  first: Member | null,
  nextOf: (node: Member) => Member | null,
  accepts: (node: Member) => boolean = () => true,
): NodeList<Member> {
  const list = new NodeList<Member>();
  for (let node = first; node !== null; node = nextOf(node)) if (accepts(node)) list.push(node);
  return list;
}
