import { SaxesParser } from 'saxes';
import { LONG_TEXT, noteGrowth, requireRoomForMatches } from '../runtime/memory.ts';
import type { ParseContext, Place } from './context.ts';
import type { Declaration } from './declaration.ts';
import { BARE_AMPERSAND, explain } from './messages.ts';
import type { Source } from './source.ts';
import { predefinedEntity, REFERENCE } from './syntax.ts';

/** What the scanner finds. Names are as written, and namespace declarations are attributes. */
export interface MarkupHandler {
  /** Reads the XML declaration with which a document may start. */
  declaration(): Declaration;
  /** Reads the DOCTYPE at the current place, and gives the offset of its closing `>`. */
  doctype(): number;
  attribute(name: string, value: string): void;
  startTag(name: string): void;
  endTag(): void;
  text(value: string): void;
  comment(value: string): void;
  processingInstruction(target: string, value: string): void;
  entityInAttribute(name: string): string;
  /** Gives the entity's text, or else reports `pendingText` and the entity's markup, and gives null. */
  entityInContent(name: string, pendingText: string): string | null;
}

interface Tag {
  readonly name: string;
}

/**
 * The members of saxes that the scanner uses or overrides. Most are private there, so the version is pinned.
 * Its public events cannot give entities with markup, and `on()` with this many handlers makes it 7 times slower.
 */
declare class Saxes {
  constructor(options: { fragment: boolean; position: boolean });
  protected readonly chunk: string;
  protected readonly chunkPosition: number;
  protected i: number;
  protected state: number;
  protected text: string;
  /** The quotation mark of the attribute value being read. */
  protected q: number | null;
  protected readonly name: string;
  protected readonly tags: Tag[];
  protected readonly fragmentOpt: boolean;
  protected xmlDeclPossible: boolean;
  protected textHandler: (text: string) => void;
  protected write(chunk: string): this;
  protected close(): this;
  protected fail(message: string): never;
  protected parseEntity(name: string): string;
  protected getCodeNorm(): number;
  protected setXMLVersion(version: string): void;
  protected sBegin(): void;
  protected sAttribValue(): void;
  protected sEntity(): void;
  protected sDoctype(): void;
  protected handleTextInRoot(): void;
  protected handleTextOutsideRoot(): void;
  protected pushAttribPlain(name: string, value: string): void;
  protected processAttribsPlain(): void;
  protected closeTag(): void;
}

const REFERENCE_REST = new RegExp(`(?:${REFERENCE});`, 'uy');

/** The states in which saxes is between markup, and has read the `<` of some. */
const IN_TEXT = 13;
const AFTER_LESS_THAN = 15;

const LESS_THAN = 0x3c;

/** Whether a code unit stands for itself in text, in both versions of XML. `<`, `&` and `]` do not. */
function isPlain(code: number): boolean {
  if (code > 0x5d) return code < 0x7f || (code > 0x9f && code < 0xd800 && code !== 0x2028);
  return code < 0x20 ? code === 0x0a || code === 0x09 : code !== LESS_THAN && code !== 0x26 && code !== 0x5d;
}

/** Reads the markup of one document or entity. */
export class Scanner extends (SaxesParser as unknown as typeof Saxes) implements Place {
  readonly source: Source;
  private readonly context: ParseContext;
  private readonly handler: MarkupHandler;
  /** The offset in the source at which the scanned text starts. */
  private readonly start: number;
  /** The text of an internal entity is in no source: all of it is at the place of the reference. */
  private readonly isInSource: boolean;
  private readonly input: string;

  /** Scans the source from `place`, or the replacement text of an entity that is referred to there. */
  constructor(context: ParseContext, handler: MarkupHandler, place: Place, isFragment: boolean, text: string | null) {
    super({ fragment: isFragment, position: false });
    this.context = context;
    this.handler = handler;
    this.source = place.source;
    this.start = place.offset;
    this.isInSource = text === null;
    this.input = text ?? place.source.text.slice(place.offset);
    this.textHandler = (value) => {
      if (isFragment || this.tags.length > 0) handler.text(value);
    };
  }

  get offset(): number {
    return this.isInSource ? this.start + Math.min(this.chunkPosition + this.i, this.input.length) : this.start;
  }

  /** Where the tag just read starts. */
  get tagStart(): Place {
    return this.placeAt(this.input.lastIndexOf('<', this.i - 1));
  }

  scan(): void {
    const { context } = this;
    const outer = context.place;
    context.place = this;
    this.write(this.input);
    const unclosed = this.tags.at(-1);
    if (unclosed !== undefined) {
      const message = `The text ends before the end tag </${unclosed.name}>. It may be cut short`;
      context.fail(message, this.placeAt(this.input.length));
    }
    this.close();
    context.place = outer;
  }

  protected override fail(message: string): never {
    const index = Math.max(0, Math.min(this.chunkPosition + this.i, this.input.length) - 1);
    this.context.fail(explain(message, this.input, index), this.placeAt(index));
  }

  protected override sBegin(): void {
    const { length, isXML11 } = this.handler.declaration();
    if (isXML11) this.setXMLVersion('1.1');
    this.xmlDeclPossible = false;
    this.i = length;
    this.state = IN_TEXT;
  }

  protected override sDoctype(): void {
    this.i = this.handler.doctype() - this.start;
    super.sDoctype();
  }

  /** saxes adds a piece to its text at each `-` of a comment, `]` of a CDATA section or `?` of an instruction. */
  protected override getCodeNorm(): number {
    noteGrowth();
    return super.getCodeNorm();
  }

  /** It does so at each tab or line break of an attribute too, with no call between. */
  protected override sAttribValue(): void {
    super.sAttribValue();
    const { chunk, i, q } = this;
    if (q === null || chunk.length < LONG_TEXT) return;
    const end = chunk.indexOf(chunk[i - 1], i) + 1 || chunk.length;
    if (end - i > LONG_TEXT) requireRoomForMatches(chunk.slice(i, end), /[\t\n]/g);
  }

  protected override sEntity(): void {
    noteGrowth();
    REFERENCE_REST.lastIndex = this.i;
    if (!REFERENCE_REST.test(this.chunk)) this.context.fail(BARE_AMPERSAND, this.placeAt(this.i - 1));
    super.sEntity();
  }

  protected override parseEntity(name: string): string {
    return name.startsWith('#') ? super.parseEntity(name) : (predefinedEntity(name) ?? this.declaredEntity(name));
  }

  /** Most text is plain up to the next tag, and needs none of the state that saxes keeps for each character. */
  protected override handleTextInRoot(): void {
    const { chunk, i } = this;
    let end = i;
    while (end < chunk.length && isPlain(chunk.charCodeAt(end))) end++;
    if (end === chunk.length || chunk.charCodeAt(end) !== LESS_THAN || this.text !== '') {
      super.handleTextInRoot();
      return;
    }
    this.i = end + 1;
    this.state = AFTER_LESS_THAN;
    if (end > i) this.handler.text(chunk.slice(i, end));
  }

  /** The top of a fragment is content like any other. */
  protected override handleTextOutsideRoot(): void {
    if (this.fragmentOpt) this.handleTextInRoot();
    else super.handleTextOutsideRoot();
  }

  protected override pushAttribPlain(name: string, value: string): void {
    this.handler.attribute(name, value);
  }

  /** The handler has the attributes already. */
  protected override processAttribsPlain(): void {}

  protected override closeTag(): void {
    const { name, tags } = this;
    const open = tags.length === 0 ? null : tags[tags.length - 1].name;
    if (open !== name) {
      const due = open === null ? 'no element is open' : `</${open}> must come first`;
      this.context.fail(`The end tag </${name}> matches no start tag here: ${due}`, this.tagStart);
    }
    super.closeTag();
    this.handler.endTag();
  }

  protected openTagHandler(tag: Tag & { readonly isSelfClosing: boolean }): void {
    this.handler.startTag(tag.name);
    if (tag.isSelfClosing) this.handler.endTag();
  }

  protected cdataHandler(value: string): void {
    if (value !== '') this.handler.text(value);
  }

  protected commentHandler(value: string): void {
    this.handler.comment(value);
  }

  protected piHandler({ target, body }: { target: string; body: string }): void {
    if (target.includes(':')) this.context.fail(`The processing instruction ${target} cannot have a colon in its name`);
    this.handler.processingInstruction(target, body);
  }

  private declaredEntity(name: string): string {
    // Errors are to point at the start of the reference.
    const end = this.i;
    this.i -= name.length + 2;
    const text = this.q === null ? this.handler.entityInContent(name, this.text) : this.handler.entityInAttribute(name);
    this.i = end;
    if (text === null) this.text = '';
    return text ?? '';
  }

  private placeAt(index: number): Place {
    return { source: this.source, offset: this.isInSource ? this.start + index : this.start };
  }
}
