import type { Namespaces } from '../namespaces.ts';
import type { Attribute } from '../tree/node.ts';
import type { QName } from '../values/qname.ts';
import type { SchemaType } from '../values/types.ts';

/**
 * Takes the events of one well-formed tree: a serializer, a tree builder, a validator, a SAX or DOM adapter.
 * Attributes are distinct and every prefix is bound. Text may come in several pieces, none of them empty.
 */
export interface Receiver {
  /** A receiver to which it now passes everything on, and which can be called in its place. */
  readonly successor?: Receiver | null;
  startDocument(): void;
  endDocument(): void;
  /** `namespaces` are all those in scope: the very map of the parent where the element changes nothing. */
  startElement(name: QName, namespaces: Namespaces, attributes: Attribute | null, annotation: SchemaType | null): void;
  endElement(name: QName): void;
  /** Text that `isPlain` needs no escaping in XML or HTML. */
  text(value: string, isPlain?: boolean): void;
  /** Text under `disable-output-escaping`. */
  unescapedText(value: string): void;
  comment(value: string): void;
  processingInstruction(target: string, value: string): void;
}
