import type { Namespaces } from '../namespaces.ts';
import type { Receiver } from '../output/receiver.ts';
import { Attribute } from '../tree/node.ts';
import { QName } from '../values/qname.ts';
import type { HtmlVocabulary } from './html-vocabulary.ts';
import type { OutputParameters } from './parameters.ts';

/** Passes each text node on in one piece, as CDATA sections and normalization need it. */
export class TextJoiner implements Receiver {
  private readonly next: Receiver;
  private held = '';

  constructor(next: Receiver) {
    this.next = next;
  }

  startDocument(): void {
    this.next.startDocument();
  }

  endDocument(): void {
    this.afterText().endDocument();
  }

  startElement(name: QName, namespaces: Namespaces, attributes: Attribute | null): void {
    this.afterText().startElement(name, namespaces, attributes, null);
  }

  endElement(name: QName): void {
    this.afterText().endElement(name);
  }

  text(value: string): void {
    this.held += value;
  }

  unescapedText(value: string): void {
    this.afterText().unescapedText(value);
  }

  comment(value: string): void {
    this.afterText().comment(value);
  }

  processingInstruction(target: string, value: string): void {
    this.afterText().processingInstruction(target, value);
  }

  private afterText(): Receiver {
    if (this.held !== '') this.next.text(this.held);
    this.held = '';
    return this.next;
  }
}

/** Starts HTML's `head` with a `meta` that states the encoding, and drops any that did (Serialization 3.1 §7.4.13). */
export class ContentTypeFilter implements Receiver {
  private readonly next: Receiver;
  private readonly html: HtmlVocabulary;
  private readonly contentType: string;
  private depth = 0;
  /** The depth of the open `head`, or -1. */
  private headDepth = -1;
  /** How many open elements are being dropped. */
  private dropped = 0;

  constructor(next: Receiver, { mediaType = 'text/html', encoding = 'UTF-8' }: OutputParameters, html: HtmlVocabulary) {
    this.next = next;
    this.html = html;
    this.contentType = `${mediaType}; charset=${encoding}`;
  }

  startDocument(): void {
    this.next.startDocument();
  }

  endDocument(): void {
    this.next.endDocument();
  }

  startElement(name: QName, namespaces: Namespaces, attributes: Attribute | null): void {
    if (this.dropped > 0 || (this.depth === this.headDepth && this.statesEncoding(name, attributes))) {
      this.dropped++;
      return;
    }
    this.next.startElement(name, namespaces, attributes, null);
    this.depth++;
    if (name.localName.length === 4 && this.html.htmlName(name) === 'head') this.addMeta(name, namespaces);
  }

  endElement(name: QName): void {
    if (this.dropped > 0) {
      this.dropped--;
      return;
    }
    if (this.depth-- === this.headDepth) this.headDepth = -1;
    this.next.endElement(name);
  }

  text(value: string, isPlain = false): void {
    if (this.dropped === 0) this.next.text(value, isPlain);
  }

  unescapedText(value: string): void {
    if (this.dropped === 0) this.next.unescapedText(value);
  }

  comment(value: string): void {
    if (this.dropped === 0) this.next.comment(value);
  }

  processingInstruction(target: string, value: string): void {
    if (this.dropped === 0) this.next.processingInstruction(target, value);
  }

  private addMeta(head: QName, namespaces: Namespaces): void {
    const meta = new QName(head.namespaceURI, 'meta', head.prefix);
    const attributes = new Attribute(new QName('http-equiv'), 'Content-Type');
    attributes.next = new Attribute(new QName('content'), this.contentType);
    this.next.startElement(meta, namespaces, attributes, null);
    this.next.endElement(meta);
    this.headDepth = this.depth;
  }

  private statesEncoding(name: QName, attributes: Attribute | null): boolean {
    if (this.html.htmlName(name) !== 'meta') return false;
    for (let attribute = attributes; attribute !== null; attribute = attribute.next) {
      const isEquivalent = attribute.name.eqName.toLowerCase() === 'http-equiv';
      if (isEquivalent && attribute.value.trim().toLowerCase() === 'content-type') return true;
    }
    return false;
  }
}
