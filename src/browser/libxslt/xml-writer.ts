import type { Namespaces } from '../../runtime/namespaces.ts';
import type { Receiver } from '../../runtime/output/receiver.ts';
import { openWriter } from '../../runtime/serialize/node-methods.ts';
import type { OutputParameters } from '../../runtime/serialize/parameters.ts';
import type { Sink } from '../../runtime/serialize/text-buffer.ts';
import type { Attribute } from '../../runtime/tree/node.ts';
import type { QName } from '../../runtime/values/qname.ts';
import { xmlDoctype } from './doctype.ts';

/** Stands where a line may be broken, until that is settled. It is no character of XML. */
const MARK = '\0';
const DEEPEST_INDENT = 30;

interface OpenElement {
  /** The number of marks before its content. */
  readonly firstMark: number;
  hasText: boolean;
}

/** The xml output method as libxml2 has it: text anywhere in an element keeps all of its content from being indented. */
export class LibxmlXmlWriter implements Receiver {
  private readonly parameters: OutputParameters;
  private readonly sink: Sink;
  private readonly writer: Receiver;
  private readonly open: OpenElement[] = [];
  /** The line breaks that still stand, each with the number of its mark. */
  private readonly breaks: { readonly mark: number; readonly depth: number }[] = [];
  private marks = 0;
  private markup = '';
  private root: QName | null = null;
  private followsOuterComment = false;

  constructor(parameters: OutputParameters, sink: Sink) {
    this.parameters = parameters;
    this.sink = sink;
    const { cdataSectionElements } = parameters;
    this.writer = openWriter({ method: 'xml', omitXmlDeclaration: true, cdataSectionElements }, (chunk) => {
      this.markup += chunk;
    });
  }

  startDocument(): void {}

  endDocument(): void {
    this.writer.endDocument();
    const doctype = this.root === null ? '' : xmlDoctype(this.root.lexicalName, this.parameters);
    this.sink(doctype + (this.marks === 0 ? this.markup : this.indented()));
  }

  startElement(name: QName, namespaces: Namespaces, attributes: Attribute | null): void {
    this.startMarkup();
    this.root ??= name;
    this.writer.startElement(name, namespaces, attributes, null);
    this.open.push({ firstMark: this.marks, hasText: false });
  }

  endElement(name: QName): void {
    const { firstMark, hasText } = this.open.pop() as OpenElement;
    if (hasText) while ((this.breaks.at(-1)?.mark ?? -1) >= firstMark) this.breaks.pop();
    else if (this.marks > firstMark) this.breakLine();
    this.writer.endElement(name);
  }

  text(value: string): void {
    this.startText();
    this.writer.text(value);
  }

  unescapedText(value: string): void {
    this.startText();
    this.writer.unescapedText(value);
  }

  comment(value: string): void {
    this.startMarkup();
    this.writer.comment(value);
    this.followsOuterComment = this.open.length === 0 && this.parameters.indent !== false;
  }

  processingInstruction(target: string, value: string): void {
    this.startMarkup();
    this.writer.processingInstruction(target, value);
  }

  private startText(): void {
    this.startNode();
    if (this.open.length > 0) this.open[this.open.length - 1].hasText = true;
  }

  private startMarkup(): void {
    this.startNode();
    if (this.parameters.indent && this.open.length > 0) this.breakLine();
  }

  private startNode(): void {
    if (this.followsOuterComment) this.writer.text('\n');
    this.followsOuterComment = false;
  }

  private breakLine(): void {
    this.breaks.push({ mark: this.marks++, depth: Math.min(this.open.length, DEEPEST_INDENT) });
    this.writer.unescapedText(MARK);
  }

  private indented(): string {
    const pieces = this.markup.split(MARK);
    for (const { mark, depth } of this.breaks) pieces[mark] += '\n'.padEnd(1 + 2 * depth);
    return pieces.join('');
  }
}
