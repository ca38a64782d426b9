import type { SourceLocation } from '../runtime/errors.ts';
import { requireRoomForMatches } from '../runtime/memory.ts';
import { NO_NAMESPACES } from '../runtime/namespaces.ts';
import type { Receiver } from '../runtime/output/receiver.ts';
import type { UnparsedEntity } from '../runtime/tree/node.ts';
import type { QName } from '../runtime/values/qname.ts';
import { ParseContext, type ParseOptions, type Place } from './context.ts';
import { type Declaration, readDeclaration, textDeclarationLength } from './declaration.ts';
import { type Dtd, readDoctype } from './dtd.ts';
import { Entities, type Entity, expansionCost } from './entities.ts';
import { notADocument, unreadEntity } from './messages.ts';
import { type MarkupHandler, Scanner } from './scanner.ts';
import { type RejectTag, Scope } from './scope.ts';
import { StartTag } from './start-tag.ts';
import { WhitespaceStripper } from './whitespace.ts';

/** Parses one document into the events of the data model: it applies namespaces and the DTD to what is scanned. */
export class Parser implements MarkupHandler {
  /** Called after an element or processing instruction is passed on, if it starts an external entity. */
  onEntityNode: ((baseURI: string) => void) | null = null;
  /** Called after each element is passed on. */
  onElement: ((tag: Place) => void) | null = null;
  private receiver!: Receiver;
  private readonly context: ParseContext;
  private readonly entities: Entities;
  private dtd: Dtd | null = null;
  private readonly tag: StartTag;
  private readonly rejectTag: RejectTag = (message) => this.context.fail(message, this.scanner.tagStart);
  private readonly openNames: QName[] = [];
  private readonly outerScopes: Scope[] = [];
  private scope = new Scope(NO_NAMESPACES);
  private isXML11 = false;
  /** The depth at which the innermost external entity started. */
  private entityDepth = -1;

  constructor(options: ParseOptions) {
    this.context = new ParseContext(options);
    this.entities = new Entities(this.context);
    this.tag = new StartTag(this.context, this.rejectTag);
  }

  /** For a receiver to ask during an event: where the latest tag starts. */
  get location(): SourceLocation {
    const { source, offset } = this.scanner.tagStart;
    return source.locate(offset);
  }

  get unparsedEntities(): ReadonlyMap<string, UnparsedEntity> | null {
    const unparsed = [...this.entities.general].filter(([, entity]) => entity.isUnparsed);
    if (unparsed.length === 0) return null;
    return new Map(unparsed.map(([name, { url, publicId }]) => [name, { systemId: url as string, publicId }]));
  }

  parse(content: string | Uint8Array, receiver: Receiver): void {
    const { context } = this;
    const { baseURI = null, encoding, form, stripsSpace } = context.options;
    const source = context.read(content, baseURI, encoding);
    const isFragment = form === 'fragment';
    if (!isFragment && !/^[ \t\n]*</.test(source.text)) context.fail(notADocument(source.text), { source, offset: 0 });
    this.receiver = receiver;
    if (stripsSpace) {
      this.receiver = new WhitespaceStripper(receiver, (name, isPreserved) => !isPreserved && stripsSpace(name));
    }
    const start = { source, offset: isFragment ? textDeclarationLength(source.text) : 0 };
    const scanner = new Scanner(context, this, start, isFragment, null);
    context.place = scanner;
    this.receiver.startDocument();
    scanner.scan();
    this.receiver.endDocument();
  }

  declaration(): Declaration {
    const { source } = this.context.place;
    const declaration = readDeclaration(source, this.context);
    this.isXML11 = declaration.isXML11;
    // saxes adds a piece to its text at each of the line breaks that only this version has.
    if (this.isXML11) requireRoomForMatches(source.text, /[\x85\u2028]/g);
    return declaration;
  }

  doctype(): number {
    const { dtd, end } = readDoctype(this.context, this.entities);
    this.dtd = dtd;
    if (dtd.elementOnly.size > 0) {
      // Data Model 3.1 §6.7.3: white space in element content makes no text node.
      this.receiver = new WhitespaceStripper(this.receiver, (name) => dtd.elementOnly.has(name.lexicalName));
    }
    return end;
  }

  attribute(name: string, value: string): void {
    this.tag.add(name, value);
  }

  startTag(lexicalName: string): void {
    const { tag, openNames } = this;
    const declared = this.dtd?.attributes.get(lexicalName);
    if (declared !== undefined) tag.addDefaults(declared);
    const scope = tag.takeScope(this.scope, this.isXML11);
    const name = scope.elementName(lexicalName, this.rejectTag);
    this.receiver.startElement(name, scope.namespaces, tag.takeAttributes(scope, declared), null);
    this.onElement?.(this.scanner.tagStart);
    this.reportEntityNode();
    this.outerScopes.push(this.scope);
    this.scope = scope;
    if (openNames.push(name) > this.context.limits.maxDocumentDepth) {
      this.context.failLimit('maxDocumentDepth', "The document's elements nest too deeply");
    }
  }

  endTag(): void {
    this.scope = this.outerScopes.pop() as Scope;
    this.receiver.endElement(this.openNames.pop() as QName);
  }

  text(value: string): void {
    this.receiver.text(value);
  }

  comment(value: string): void {
    this.receiver.comment(value);
  }

  processingInstruction(target: string, value: string): void {
    this.receiver.processingInstruction(target, value);
    this.reportEntityNode();
  }

  entityInAttribute(name: string): string {
    const entity = this.entities.find(name);
    return this.counted(entity, this.entities.attributeTextOf(entity));
  }

  entityInContent(name: string, pendingText: string): string | null {
    const entity = this.entities.find(name);
    const text = this.entities.textOf(entity);
    if (text !== null) return this.counted(entity, text);
    if (pendingText !== '') this.text(pendingText);
    this.entities.enter(entity);
    if (entity.text === null) this.scanExternal(entity);
    else this.scanInternal(entity.text);
    this.entities.leave();
    return null;
  }

  private get scanner(): Scanner {
    return this.context.place as Scanner;
  }

  private counted(entity: Entity, text: string): string {
    this.context.spend('maxEntityExpansion', Math.max(0, text.length - entity.reference.length));
    return text;
  }

  private scanInternal(text: string): void {
    this.context.spend('maxEntityExpansion', expansionCost(text));
    new Scanner(this.context, this, this.context.place, true, text).scan();
  }

  private scanExternal(entity: Entity): void {
    const { context, entityDepth } = this;
    const source = this.entities.load(entity) ?? context.fail(unreadEntity(entity.reference, entity.url));
    this.entityDepth = this.openNames.length;
    new Scanner(context, this, { source, offset: textDeclarationLength(source.text) }, true, null).scan();
    this.entityDepth = entityDepth;
  }

  private reportEntityNode(): void {
    if (this.openNames.length === this.entityDepth) this.onEntityNode?.(this.scanner.source.systemId as string);
  }
}
