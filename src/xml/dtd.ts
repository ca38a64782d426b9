import { noteGrowth, replaceEach } from '../runtime/memory.ts';
import type { IdType } from '../runtime/tree/node.ts';
import type { ParseContext } from './context.ts';
import { DtdReader } from './dtd-reader.ts';
import type { Entities, Entity } from './entities.ts';
import { collapseSpaces, NAME_TOKEN } from './syntax.ts';

export interface AttributeDeclaration {
  /** Of any type but CDATA, so that its spaces collapse. */
  readonly isTokenized: boolean;
  readonly idType: IdType;
  readonly defaultValue: string | null;
}

/** What a processor that does not validate keeps of a DTD, entities apart. Names are as written. */
export interface Dtd {
  readonly attributes: Map<string, Map<string, AttributeDeclaration>>;
  /** The elements that are declared to hold only elements, in which white space is no text. */
  readonly elementOnly: Set<string>;
}

const ATTRIBUTE_TYPE = /CDATA|IDREFS?|ID|ENTITY|ENTITIES|NMTOKENS?|NOTATION|(?=\()/y;
const NO_DEFAULT = /#REQUIRED|#IMPLIED/y;
const GROUP_TOKEN = new RegExp(`[()|,]|#PCDATA|${NAME_TOKEN}`, 'uy');
const OCCURRENCE = /[?*+]/y;

/** Reads a DOCTYPE from after its keyword, with both subsets. Gives the offset of its closing `>`. */
export function readDoctype(context: ParseContext, entities: Entities): { dtd: Dtd; end: number } {
  const { place } = context;
  const reader = new DtdReader(context, entities, place);
  const parser = new DtdParser(context, entities, reader);
  context.place = reader;
  const end = parser.doctype();
  context.place = place;
  return { dtd: parser.dtd, end };
}

class DtdParser {
  readonly dtd: Dtd = { attributes: new Map(), elementOnly: new Set() };
  private readonly context: ParseContext;
  private readonly entities: Entities;
  private readonly reader: DtdReader;

  constructor(context: ParseContext, entities: Entities, reader: DtdReader) {
    this.context = context;
    this.entities = entities;
    this.reader = reader;
  }

  doctype(): number {
    const { reader } = this;
    const start = reader.offset;
    reader.requireSpace();
    reader.name();
    reader.skipSpace();
    const externalSubset = this.externalEntity('the DTD');
    reader.skipSpace();
    if (reader.accept('[')) this.declarations(() => reader.isInDocument && reader.accept(']'));
    reader.expect('>');
    const end = reader.offset - 1;
    reader.checkCharacters(reader.source, start, end);
    if (externalSubset !== null) {
      reader.include(externalSubset);
      if (!reader.isInDocument) this.declarations(() => reader.isInDocument);
    }
    return end;
  }

  private declarations(isAtEnd: () => boolean): void {
    const { reader } = this;
    let openSections = 0;
    for (;;) {
      reader.isBetweenDeclarations = true;
      reader.skipSpace();
      reader.isBetweenDeclarations = false;
      if (openSections > 0 && reader.accept(']]>')) openSections--;
      else if (isAtEnd()) break;
      else if (reader.accept('<!--')) this.comment();
      else if (reader.accept('<?')) reader.skipThrough(/\?>/g, 'a processing instruction');
      else if (!reader.isInDocument && reader.accept('<![')) openSections += this.conditionalSection() ? 1 : 0;
      else this.declaration();
    }
    if (openSections > 0) this.context.fail('The DTD has a conditional section that never ends');
  }

  private comment(): void {
    this.reader.skipThrough(/--/g, 'a comment');
    if (!this.reader.accept('>')) this.context.fail('A comment cannot hold "--"');
  }

  /** True if the section is included, and so left open. */
  private conditionalSection(): boolean {
    const { reader } = this;
    reader.skipSpace();
    const keyword = reader.match(/INCLUDE|IGNORE/y) ?? reader.expected('INCLUDE or IGNORE');
    reader.expect('[');
    for (let depth = keyword === 'IGNORE' ? 1 : 0; depth > 0; ) {
      depth += reader.skipThrough(/<!\[|\]\]>/g, 'a conditional section') === '<![' ? 1 : -1;
    }
    return keyword === 'INCLUDE';
  }

  private declaration(): void {
    const { reader } = this;
    const keyword = reader.match(/<!(?:ENTITY|ATTLIST|ELEMENT|NOTATION)/y) ?? reader.expected('a declaration');
    reader.requireSpace();
    if (keyword === '<!ENTITY') this.entity();
    else if (keyword === '<!ATTLIST') this.attributeList();
    else if (keyword === '<!ELEMENT') this.element();
    else this.notation();
    reader.expect('>');
  }

  private entity(): void {
    const { reader, entities } = this;
    const isParameter = reader.accept('%');
    if (isParameter) reader.requireSpace();
    const name = reader.name();
    const reference = `${isParameter ? '%' : '&'}${name};`;
    reader.requireSpace();
    let entity = this.externalEntity(reference);
    if (entity === null) {
      const text = reader.replacementText(reader.literal() ?? reader.expected('a quoted value, SYSTEM or PUBLIC'));
      entity = { reference, text, url: null, publicId: null, isUnparsed: false };
    } else if (!isParameter && reader.skipSpace() && reader.accept('NDATA')) {
      reader.requireSpace();
      reader.name();
      entity = { ...entity, isUnparsed: true };
    }
    const declared = isParameter ? entities.parameters : entities.general;
    if (!declared.has(name)) declared.set(name, entity);
  }

  private externalEntity(reference: string): Entity | null {
    const keyword = this.reader.match(/SYSTEM|PUBLIC/y);
    if (keyword === null) return null;
    const publicId = keyword === 'PUBLIC' ? collapseSpaces(replaceEach(this.identifier(), /\n/g, ' ')) : null;
    return this.entities.external(reference, this.identifier(), publicId);
  }

  private identifier(): string {
    this.reader.requireSpace();
    return this.reader.literal() ?? this.reader.expected('a quoted identifier');
  }

  private notation(): void {
    const { reader } = this;
    reader.name();
    reader.requireSpace();
    const keyword = reader.match(/SYSTEM|PUBLIC/y) ?? reader.expected('SYSTEM or PUBLIC');
    this.identifier();
    if (keyword === 'PUBLIC' && reader.skipSpace()) reader.literal();
  }

  private element(): void {
    const { reader } = this;
    const name = reader.name();
    reader.requireSpace();
    if (reader.match(/EMPTY|ANY/y) === null && !this.group().includes('#PCDATA')) this.dtd.elementOnly.add(name);
  }

  /** The tokens of a content model or an enumeration. */
  private group(): string[] {
    const { reader } = this;
    const tokens: string[] = [];
    let needsOperand = true;
    reader.expect('(');
    for (let depth = 1; depth > 0; ) {
      reader.skipSpace();
      const token = reader.match(GROUP_TOKEN) ?? reader.expected(needsOperand ? 'a name' : '"|", "," or ")"');
      if (needsOperand === ')|,'.includes(token)) this.context.fail(`The DTD has "${token}" out of place in a group`);
      needsOperand = '(|,'.includes(token);
      if (!needsOperand) reader.match(OCCURRENCE);
      if (token === '(' || token === ')') depth += token === '(' ? 1 : -1;
      noteGrowth(tokens.push(token));
    }
    return tokens;
  }

  private attributeList(): void {
    const { reader } = this;
    const element = reader.name();
    const declared = this.dtd.attributes.get(element) ?? new Map<string, AttributeDeclaration>();
    this.dtd.attributes.set(element, declared);
    while (reader.skipSpace() && reader.match(/(?=>)/y) === null) {
      const name = reader.name();
      const declaration = this.attribute();
      if (!declared.has(name)) declared.set(name, declaration);
    }
  }

  private attribute(): AttributeDeclaration {
    const { reader } = this;
    reader.requireSpace();
    const type = reader.match(ATTRIBUTE_TYPE) ?? reader.expected('an attribute type');
    if (type === '' || type === 'NOTATION') this.group();
    reader.requireSpace();
    const isTokenized = type !== 'CDATA';
    const idType = type === 'ID' ? 'ID' : type.startsWith('IDREF') ? 'IDREF' : null;
    if (reader.match(NO_DEFAULT) !== null) return { isTokenized, idType, defaultValue: null };
    if (reader.accept('#FIXED')) reader.requireSpace();
    const value = this.entities.normalizeAttribute(reader.literal() ?? reader.expected('a default value'));
    this.context.spend('maxEntityExpansion', value.length);
    return { isTokenized, idType, defaultValue: isTokenized ? collapseSpaces(value) : value };
  }
}
