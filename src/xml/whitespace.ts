import { type Namespaces, XML_NAMESPACE } from '../runtime/namespaces.ts';
import type { Receiver } from '../runtime/output/receiver.ts';
import type { Attribute } from '../runtime/tree/node.ts';
import { eqNameOf, type QName } from '../runtime/values/qname.ts';
import type { SchemaType } from '../runtime/values/types.ts';
import { isWhitespace } from '../runtime/values/whitespace.ts';

const XML_SPACE = eqNameOf(XML_NAMESPACE, 'space');

/** Whether an element loses its whitespace-only text. `isPreserved` says that `xml:space` asks to keep it. */
export type StripRule = (element: QName, isPreserved: boolean) => boolean;

/** Drops the whitespace-only text nodes of the elements that a rule picks. */
export class WhitespaceStripper implements Receiver {
  private readonly next: Receiver;
  private readonly rule: StripRule;
  private readonly strips = [false];
  private readonly preserves = [false];
  /** The white space so far of a text node that may yet be dropped; null once it is known to stay. */
  private held: string | null = null;

  constructor(next: Receiver, rule: StripRule) {
    this.next = next;
    this.rule = rule;
  }

  startDocument(): void {
    this.next.startDocument();
  }

  endDocument(): void {
    this.next.endDocument();
  }

  startElement(name: QName, namespaces: Namespaces, attributes: Attribute | null, annotation: SchemaType | null): void {
    let isPreserved = this.preserves[this.preserves.length - 1];
    for (let attribute = attributes; attribute !== null; attribute = attribute.next) {
      if (attribute.name.eqName === XML_SPACE) isPreserved = attribute.value.trim() === 'preserve';
    }
    this.preserves.push(isPreserved);
    this.strips.push(this.rule(name, isPreserved));
    this.endText();
    this.next.startElement(name, namespaces, attributes, annotation);
  }

  endElement(name: QName): void {
    this.preserves.pop();
    this.strips.pop();
    this.endText();
    this.next.endElement(name);
  }

  text(value: string): void {
    if (this.held !== null && isWhitespace(value)) {
      this.held += value;
    } else {
      this.next.text(this.held === null ? value : this.held + value);
      this.held = null;
    }
  }

  unescapedText(value: string): void {
    this.text(value);
  }

  comment(value: string): void {
    this.endText();
    this.next.comment(value);
  }

  processingInstruction(target: string, value: string): void {
    this.endText();
    this.next.processingInstruction(target, value);
  }

  private endText(): void {
    this.held = this.strips[this.strips.length - 1] ? '' : null;
  }
}
