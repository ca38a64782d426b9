import { noteGrowth, replaceEach } from '../runtime/memory.ts';
import type { ParseContext, Place } from './context.ts';
import { textDeclarationLength } from './declaration.ts';
import { type Entities, type Entity, expansionCost } from './entities.ts';
import { BARE_AMPERSAND, forbiddenCharacter } from './messages.ts';
import type { Source } from './source.ts';
import { findForbiddenCharacter, NAME, REFERENCE } from './syntax.ts';

/** The document, or an entity that is being read within it. */
interface Frame {
  readonly outer: Frame | null;
  readonly text: string;
  /** Null for an internal entity, whose errors are shown where it is referred to. */
  readonly source: Source | null;
  readonly isExternal: boolean;
  position: number;
}

const SPACE = /[ \t\n\r]+/y;
const NAME_HERE = new RegExp(NAME, 'uy');
const PARAMETER_REFERENCE = new RegExp(`%(${NAME});`, 'uy');
const LITERAL = /"[^"]*"|'[^']*'/y;
const IN_ENTITY_VALUE = new RegExp(`%(${NAME});|&(${REFERENCE});|[%&]`, 'gu');

/** Reads the tokens of a DTD, and goes into parameter entities where they are referred to. */
export class DtdReader implements Place {
  /** Between declarations, where the internal subset too may refer to parameter entities. */
  isBetweenDeclarations = false;
  private frame: Frame;
  private readonly context: ParseContext;
  private readonly entities: Entities;

  constructor(context: ParseContext, entities: Entities, { source, offset }: Place) {
    this.context = context;
    this.entities = entities;
    this.frame = { outer: null, text: source.text, source, isExternal: false, position: offset };
  }

  get source(): Source {
    return this.sourceFrame.source as Source;
  }

  get offset(): number {
    return this.sourceFrame.position;
  }

  get isInDocument(): boolean {
    return this.frame.outer === null;
  }

  private get sourceFrame(): Frame {
    let { frame } = this;
    while (frame.source === null) frame = frame.outer as Frame;
    return frame;
  }

  /** Passes white space, and the starts and ends of parameter entities, which count as such (XML 1.0 §4.4.8). */
  skipSpace(): boolean {
    for (let skipped = false; ; skipped = true) {
      const { frame } = this;
      if (frame.position === frame.text.length && frame.outer !== null) {
        this.frame = frame.outer;
        this.entities.leave();
      } else if (this.match(SPACE) === null) {
        const reference = this.match(PARAMETER_REFERENCE);
        if (reference === null) return skipped;
        const entity = this.parameterEntity(reference.slice(1, -1), this.isBetweenDeclarations);
        if (entity !== undefined) this.include(entity);
      }
    }
  }

  requireSpace(): void {
    if (!this.skipSpace()) this.expected('a space');
  }

  /** Goes on in an entity, and comes back at its end. One that may not be loaded is passed over. */
  include(entity: Entity): void {
    const source = entity.text === null ? this.loadChecked(entity) : null;
    const text = entity.text ?? source?.text;
    if (text === undefined) return;
    if (source === null) this.context.spend('maxEntityExpansion', expansionCost(text));
    this.entities.enter(entity);
    const position = source === null ? 0 : textDeclarationLength(text);
    this.frame = { outer: this.frame, text, source, isExternal: this.frame.isExternal || source !== null, position };
  }

  accept(token: string): boolean {
    const { frame } = this;
    const isThere = frame.text.startsWith(token, frame.position);
    if (isThere) frame.position += token.length;
    return isThere;
  }

  match(pattern: RegExp): string | null {
    const { frame } = this;
    pattern.lastIndex = frame.position;
    const found = pattern.exec(frame.text)?.[0] ?? null;
    noteGrowth();
    if (found !== null) frame.position += found.length;
    return found;
  }

  /** Reads up to the next match of a global pattern, and gives that. */
  skipThrough(pattern: RegExp, what: string): string {
    const { frame } = this;
    pattern.lastIndex = frame.position;
    const found = pattern.exec(frame.text)?.[0] ?? this.context.fail(`The DTD has ${what} that never ends`);
    frame.position = pattern.lastIndex;
    return found;
  }

  expect(token: string): void {
    this.skipSpace();
    if (!this.accept(token)) this.expected(`"${token}"`);
  }

  name(): string {
    return this.match(NAME_HERE) ?? this.expected('a name');
  }

  /** The content of a quoted literal, if one is next. */
  literal(): string | null {
    return this.match(LITERAL)?.slice(1, -1) ?? null;
  }

  /** The replacement text of an entity value: general entities are left for later (XML 1.0 §4.5). */
  replacementText(literal: string): string {
    const { context, entities } = this;
    return replaceEach(literal, IN_ENTITY_VALUE, (found, parameter?: string, general?: string) => {
      if (general !== undefined) return general.startsWith('#') ? (entities.character(general) as string) : found;
      if (parameter === undefined) context.fail(found === '&' ? BARE_AMPERSAND : 'In an entity, write "%" as &#37;');
      const entity = this.parameterEntity(parameter as string, false);
      if (entity === undefined) return '';
      if (entity.text !== null) {
        context.spend('maxEntityExpansion', entity.text.length);
        return entity.text;
      }
      const text = this.loadChecked(entity)?.text ?? '';
      entities.enter(entity);
      const included = this.replacementText(text.slice(textDeclarationLength(text)));
      entities.leave();
      return included;
    });
  }

  expected(what: string): never {
    const { text, position } = this.frame;
    const found = position < text.length ? JSON.stringify(text.slice(position, position + 20)) : 'the end of the text';
    this.context.fail(`The DTD needs ${what} here, not ${found}`);
  }

  /** Checks the characters of a stretch of a source, which the tokens do not. */
  checkCharacters(source: Source, from: number, to: number): void {
    const index = findForbiddenCharacter(source.text.slice(from, to));
    const offset = from + index;
    if (index >= 0) this.context.fail(forbiddenCharacter(source.text.charCodeAt(offset)), { source, offset });
  }

  private parameterEntity(name: string, isAllowedInDocument: boolean): Entity | undefined {
    if (!isAllowedInDocument && this.isInDocument) {
      this.context.fail(`In the internal subset, %${name}; can stand only between declarations`);
    }
    const entity = this.entities.parameters.get(name);
    if (entity === undefined && this.entities.unread === null && !this.frame.isExternal) {
      this.context.fail(`The parameter entity %${name}; is not declared`);
    }
    return entity;
  }

  private loadChecked(entity: Entity): Source | null {
    const source = this.entities.load(entity);
    if (source === null) this.entities.unread ??= entity.url;
    else this.checkCharacters(source, 0, source.text.length);
    return source;
  }
}
