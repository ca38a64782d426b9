import { resolveURI } from '../runtime/uri.ts';
import type { ParseContext } from './context.ts';
import { BARE_AMPERSAND, forbiddenReference, undeclaredEntity } from './messages.ts';
import type { Source } from './source.ts';
import { predefinedEntity, REFERENCE, referencedCharacter } from './syntax.ts';

export interface Entity {
  /** As it is referred to: `&name;` or `%name;`. */
  readonly reference: string;
  /** The replacement text of an internal entity. */
  readonly text: string | null;
  /** The absolute URL of an external entity. */
  readonly url: string | null;
  readonly publicId: string | null;
  readonly isUnparsed: boolean;
}

const IN_CONTENT = new RegExp(`&(${REFERENCE});|[<&]|\\]\\]>`, 'gu');
const IN_ATTRIBUTE = new RegExp(`&(${REFERENCE});|[<&\\t\\n\\r]`, 'gu');

/** The entities of one document: their declarations, their loading, and their expansion within the limits. */
export class Entities {
  readonly general = new Map<string, Entity>();
  readonly parameters = new Map<string, Entity>();
  /** The first part of the DTD that was not loaded, which may declare what seems undeclared. */
  unread: string | null = null;
  private readonly context: ParseContext;
  private readonly open: Entity[] = [];
  private readonly loaded = new Map<string, Source | null>();
  private readonly asText = new Map<Entity, string | null>();
  private readonly asAttribute = new Map<Entity, string>();

  constructor(context: ParseContext) {
    this.context = context;
  }

  external(reference: string, systemId: string, publicId: string | null, isUnparsed = false): Entity {
    const url = resolveURI(systemId, this.context.place.source.systemId);
    return { reference, text: null, url, publicId, isUnparsed };
  }

  find(name: string): Entity {
    const entity = this.general.get(name) ?? this.context.fail(undeclaredEntity(name, this.unread));
    if (entity.isUnparsed) this.context.fail(`${entity.reference} refers to an unparsed entity, which is not XML`);
    return entity;
  }

  enter(entity: Entity): void {
    const { context, open } = this;
    if (open.includes(entity)) context.fail(`The entity ${entity.reference} refers to itself`);
    if (open.push(entity) > context.limits.maxEntityDepth) {
      context.failLimit('maxEntityDepth', `Entity references nest too deeply at ${entity.reference}`);
    }
  }

  leave(): void {
    this.open.pop();
  }

  /** The text of an external entity, or null if it may not be read. Only its repeated use counts as expansion. */
  load({ url, publicId, reference }: Entity): Source | null {
    const context: ParseContext = this.context;
    const { loaded } = this;
    let source = loaded.get(url as string);
    if (source !== undefined) {
      context.spend('maxEntityExpansion', source === null ? 0 : expansionCost(source.text));
      return source;
    }
    let content: Uint8Array | string | null;
    try {
      content = context.options.loadEntity?.(url as string, publicId) ?? null;
    } catch (error) {
      // The host reports with plain errors. Any other is the loader's own business.
      if (!(error instanceof Error) || error.constructor !== Error) throw error;
      context.fail(`Cannot load ${reference}. ${error.message}`, context.place, error);
    }
    source = content === null ? null : context.read(content, url);
    loaded.set(url as string, source);
    return source;
  }

  /** What an entity stands for in content, or null if it has markup and so must be parsed. */
  textOf(entity: Entity): string | null {
    let text = this.asText.get(entity);
    if (text === undefined) {
      this.enter(entity);
      text = entity.text === null ? null : this.expandText(entity.text);
      this.leave();
      this.asText.set(entity, text);
    }
    return text;
  }

  /** What an entity stands for in an attribute's value. */
  attributeTextOf(entity: Entity): string {
    let text = this.asAttribute.get(entity);
    if (text === undefined) {
      if (entity.text === null) this.context.fail(`The external entity ${entity.reference} cannot be in an attribute`);
      this.enter(entity);
      text = this.normalizeAttribute(entity.text);
      this.leave();
      this.asAttribute.set(entity, text);
    }
    return text;
  }

  /** XML 1.0 §3.3.3: expands the references, and turns white space into spaces. */
  normalizeAttribute(literal: string): string {
    let value = '';
    let done = 0;
    for (const { 0: found, 1: name, index } of literal.matchAll(IN_ATTRIBUTE)) {
      if (found === '<') this.context.fail('An attribute value cannot hold "<", even by way of an entity');
      if (found === '&') this.context.fail(BARE_AMPERSAND);
      const piece = name === undefined ? ' ' : (this.character(name) ?? this.attributeTextOf(this.find(name)));
      value += literal.slice(done, index) + piece;
      done = index + found.length;
      this.context.expectRoom('maxEntityExpansion', value.length);
    }
    return value + literal.slice(done);
  }

  /** The character of a character reference or a predefined entity. */
  character(name: string): string | undefined {
    if (!name.startsWith('#')) return predefinedEntity(name);
    return referencedCharacter(name) ?? this.context.fail(forbiddenReference(name));
  }

  private expandText(replacement: string): string | null {
    let text = '';
    let done = 0;
    for (const { 0: found, 1: name, index } of replacement.matchAll(IN_CONTENT)) {
      const piece = name === undefined ? null : (this.character(name) ?? this.textOf(this.find(name)));
      if (piece === null) return null;
      text += replacement.slice(done, index) + piece;
      done = index + found.length;
      this.context.expectRoom('maxEntityExpansion', text.length);
    }
    return text + replacement.slice(done);
  }
}

/** Parsing an entity, and each tag or attribute in it, takes about as much as this many characters of text. */
const COST_OF_MARKUP = 64;

/** What one use of an entity that must be parsed counts towards `maxEntityExpansion`. */
export function expansionCost(text: string): number {
  return text.length + COST_OF_MARKUP * (2 + (text.match(/[<=]/g)?.length ?? 0));
}
