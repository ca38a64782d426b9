import { type Namespaces, XHTML_NAMESPACE } from '../namespaces.ts';
import type { Receiver } from '../output/receiver.ts';
import type { Attribute } from '../tree/node.ts';
import type { QName } from '../values/qname.ts';
import { isWhitespace } from '../values/whitespace.ts';

/** A result that starts with more comments and spaces than this is taken for XML, so that the limit on its size holds. */
const MOST_HELD = 100_000;

/** Holds events back until the first element or text shows which output method is meant (XSLT 3.0 §26). */
export class MethodChooser implements Receiver {
  private readonly open: (method: string) => Receiver;
  private readonly held: ((receiver: Receiver) => void)[] = [];
  successor: Receiver | null = null;

  constructor(open: (method: string) => Receiver) {
    this.open = open;
  }

  startDocument(): void {
    this.held.push((receiver) => receiver.startDocument());
  }

  endDocument(): void {
    (this.successor ?? this.choose('xml')).endDocument();
  }

  startElement(name: QName, namespaces: Namespaces, attributes: Attribute | null): void {
    (this.successor ?? this.choose(methodFor(name))).startElement(name, namespaces, attributes, null);
  }

  endElement(name: QName): void {
    this.successor?.endElement(name);
  }

  text(value: string): void {
    if (this.successor !== null) this.successor.text(value);
    else this.hold((receiver) => receiver.text(value), value);
  }

  unescapedText(value: string): void {
    this.hold((receiver) => receiver.unescapedText(value), value);
  }

  comment(value: string): void {
    this.hold((receiver) => receiver.comment(value), '');
  }

  processingInstruction(target: string, value: string): void {
    this.hold((receiver) => receiver.processingInstruction(target, value), '');
  }

  private hold(event: (receiver: Receiver) => void, text: string): void {
    if (this.successor === null && isWhitespace(text) && this.held.length < MOST_HELD) this.held.push(event);
    else event(this.successor ?? this.choose('xml'));
  }

  private choose(method: string): Receiver {
    this.successor = this.open(method);
    for (const event of this.held) event(this.successor);
    return this.successor;
  }
}

function methodFor({ namespaceURI, localName }: QName): string {
  if (namespaceURI === XHTML_NAMESPACE && localName === 'html') return 'xhtml';
  return namespaceURI === '' && localName.toLowerCase() === 'html' ? 'html' : 'xml';
}
