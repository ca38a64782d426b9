import { type Namespaces, NO_NAMESPACES } from '../../runtime/namespaces.ts';
import type { Receiver } from '../../runtime/output/receiver.ts';
import type { Attribute } from '../../runtime/tree/node.ts';
import type { QName } from '../../runtime/values/qname.ts';
import type { SAXAttribute, SAXHandler, XMLStreamWriter } from './results.ts';

type Declaration = readonly [prefix: string, uri: string];

/** The declarations that an element needs. XML 1.0 can undeclare only the default namespace. */
function declarationsBetween(outer: Namespaces, inner: Namespaces): Declaration[] {
  if (outer === inner) return [];
  const declarations: Declaration[] = [...inner].filter(([prefix, uri]) => outer.get(prefix) !== uri);
  if (outer.has('') && !inner.has('')) declarations.push(['', '']);
  return declarations;
}

export class SAXReceiver implements Receiver {
  private readonly handler: SAXHandler;
  private readonly open: { namespaces: Namespaces; declarations: Declaration[] }[] = [];

  constructor(handler: SAXHandler) {
    this.handler = handler;
  }

  startDocument(): void {
    this.handler.startDocument?.();
  }

  endDocument(): void {
    this.handler.endDocument?.();
  }

  startElement(name: QName, namespaces: Namespaces, first: Attribute | null): void {
    const declarations = declarationsBetween(this.open.at(-1)?.namespaces ?? NO_NAMESPACES, namespaces);
    this.open.push({ namespaces, declarations });
    for (const [prefix, uri] of declarations) this.handler.startPrefixMapping?.(prefix, uri);
    const attributes: SAXAttribute[] = [];
    for (let attribute = first; attribute !== null; attribute = attribute.next) {
      const { namespaceURI, localName, lexicalName } = attribute.name;
      attributes.push({ uri: namespaceURI, localName, qName: lexicalName, value: attribute.value });
    }
    this.handler.startElement?.(name.namespaceURI, name.localName, name.lexicalName, attributes);
  }

  endElement(name: QName): void {
    this.handler.endElement?.(name.namespaceURI, name.localName, name.lexicalName);
    for (const [prefix] of this.open.pop()?.declarations ?? []) this.handler.endPrefixMapping?.(prefix);
  }

  text(value: string): void {
    this.handler.characters?.(value);
  }

  unescapedText(value: string): void {
    this.text(value);
  }

  comment(value: string): void {
    this.handler.comment?.(value);
  }

  processingInstruction(target: string, value: string): void {
    this.handler.processingInstruction?.(target, value);
  }
}

export class StAXReceiver implements Receiver {
  private readonly writer: XMLStreamWriter;
  private readonly open: Namespaces[] = [];

  constructor(writer: XMLStreamWriter) {
    this.writer = writer;
  }

  startDocument(): void {
    this.writer.writeStartDocument?.();
  }

  endDocument(): void {
    this.writer.writeEndDocument?.();
    this.writer.flush?.();
  }

  startElement(name: QName, namespaces: Namespaces, first: Attribute | null): void {
    const { writer } = this;
    writer.writeStartElement?.(name.prefix, name.localName, name.namespaceURI);
    for (const [prefix, uri] of declarationsBetween(this.open.at(-1) ?? NO_NAMESPACES, namespaces)) {
      if (prefix === '' && writer.writeDefaultNamespace) writer.writeDefaultNamespace(uri);
      else writer.writeNamespace?.(prefix, uri);
    }
    this.open.push(namespaces);
    for (let attribute = first; attribute !== null; attribute = attribute.next) {
      const { prefix, namespaceURI, localName } = attribute.name;
      writer.writeAttribute?.(prefix, namespaceURI, localName, attribute.value);
    }
  }

  endElement(): void {
    this.open.pop();
    this.writer.writeEndElement?.();
  }

  text(value: string): void {
    this.writer.writeCharacters?.(value);
  }

  unescapedText(value: string): void {
    this.text(value);
  }

  comment(value: string): void {
    this.writer.writeComment?.(value);
  }

  processingInstruction(target: string, value: string): void {
    this.writer.writeProcessingInstruction?.(target, value);
  }
}
