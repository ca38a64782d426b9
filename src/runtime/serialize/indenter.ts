import { type Namespaces, XML_NAMESPACE } from '../namespaces.ts';
import type { Receiver } from '../output/receiver.ts';
import type { Attribute } from '../tree/node.ts';
import type { QName } from '../values/qname.ts';
import { isWhitespace } from '../values/whitespace.ts';
import type { HtmlVocabulary } from './html-vocabulary.ts';
import type { MarkupWriter } from './markup-writer.ts';
import type { OutputParameters } from './parameters.ts';

/** How the elements of one name take white space. */
interface Layout {
  /** None is added beside its tags. */
  readonly isInline: boolean;
  /** None is added within it. */
  readonly isVerbatim: boolean;
  /** HTML's `head`, in which nothing is inline. */
  readonly isHead: boolean;
}

interface Level {
  readonly outer: Level | null;
  readonly depth: number;
  readonly isInline: boolean;
  readonly isVerbatim: boolean;
  readonly isHead: boolean;
  hasElements: boolean;
  /** In XML, white space may matter anywhere beside text. */
  isMixed: boolean;
}

/** Deeper levels are indented no further, or the output would grow with the square of the depth. */
export const DEEPEST_INDENT = 200;

/** Puts tags on lines of their own where the white space cannot matter (Serialization 3.1 §5.1.4 and §7.4.3). */
export class Indenter implements Receiver {
  private readonly writer: MarkupWriter;
  private readonly html: HtmlVocabulary | null;
  private readonly suppressed: readonly string[];
  private readonly spaces: number;
  private readonly layouts = new Map<string, Layout>();
  private readonly lineStarts: string[] = [];
  private level: Level = {
    outer: null,
    depth: 0,
    isInline: false,
    isVerbatim: false,
    isHead: false,
    hasElements: false,
    isMixed: false,
  };
  /** Whether what was written last allows a line break after it. */
  private canBreak: boolean;
  /** White space since then, which a line break would replace. */
  private held = '';

  constructor(writer: MarkupWriter, parameters: OutputParameters, html: HtmlVocabulary | null) {
    this.writer = writer;
    this.html = html;
    this.suppressed = parameters.suppressIndentation ?? [];
    this.spaces = parameters.indentSpaces ?? 3;
    this.canBreak = parameters.method !== 'html' && !parameters.omitXmlDeclaration;
  }

  startDocument(): void {
    this.writer.startDocument();
  }

  endDocument(): void {
    this.breakLine(false, 0);
    this.writer.endDocument();
  }

  startElement(name: QName, namespaces: Namespaces, attributes: Attribute | null): void {
    const outer = this.level;
    const layout = this.layouts.get(name.eqName) ?? this.layoutOf(name);
    const isInline = layout.isInline && !outer.isHead;
    const isVerbatim = outer.isVerbatim || layout.isVerbatim || preservesSpace(attributes);
    this.breakLine(!isInline, outer.depth);
    this.writer.startElement(name, namespaces, attributes);
    outer.hasElements = true;
    const { isHead } = layout;
    this.level = { outer, depth: outer.depth + 1, isInline, isVerbatim, isHead, hasElements: false, isMixed: false };
    this.canBreak = !isInline;
  }

  endElement(): void {
    const { outer, depth, isInline, hasElements } = this.level;
    this.breakLine(hasElements && !isInline, depth - 1);
    this.writer.endElement();
    this.level = outer as Level;
    this.canBreak = !isInline;
  }

  text(value: string, isPlain = false): void {
    if (this.canBreak && isWhitespace(value)) {
      this.held += value;
    } else {
      this.startText();
      this.writer.text(value, isPlain);
    }
  }

  unescapedText(value: string): void {
    this.startText();
    this.writer.unescapedText(value);
  }

  comment(value: string): void {
    this.startLeaf();
    this.writer.comment(value);
  }

  processingInstruction(target: string, value: string): void {
    this.startLeaf();
    this.writer.processingInstruction(target, value);
  }

  private startText(): void {
    this.breakLine(false, 0);
    this.canBreak = false;
    this.level.isMixed = this.html === null;
  }

  /** Before the first child element, a break might change the value of an element that holds only text. */
  private startLeaf(): void {
    const { level } = this;
    this.breakLine(this.html === null && (level.hasElements || level.outer === null), level.depth);
    if (this.html === null) this.canBreak = true;
  }

  private breakLine(isWanted: boolean, depth: number): void {
    const { level, held } = this;
    if (isWanted && this.canBreak && !level.isVerbatim && !level.isMixed) {
      const indent = Math.min(depth, DEEPEST_INDENT);
      this.lineStarts[indent] ??= '\n'.padEnd(1 + indent * this.spaces);
      this.writer.write(this.lineStarts[indent]);
    } else if (held !== '') {
      this.writer.text(held);
    }
    this.held = '';
  }

  private layoutOf(name: QName): Layout {
    const { html, suppressed } = this;
    const layout = {
      isInline: html?.isInline(name) ?? false,
      isVerbatim: html ? html.isFormatted(name) || html.isListed(name, suppressed) : suppressed.includes(name.eqName),
      isHead: html?.htmlName(name) === 'head',
    };
    this.layouts.set(name.eqName, layout);
    return layout;
  }
}

function preservesSpace(attributes: Attribute | null): boolean {
  for (let attribute = attributes; attribute !== null; attribute = attribute.next) {
    const { namespaceURI, localName } = attribute.name;
    if (localName === 'space' && namespaceURI === XML_NAMESPACE) return attribute.value.trim() === 'preserve';
  }
  return false;
}
