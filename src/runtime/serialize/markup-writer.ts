import { replaceEach } from '../memory.ts';
import { type Namespaces, NO_NAMESPACES } from '../namespaces.ts';
import type { Receiver } from '../output/receiver.ts';
import type { Attribute } from '../tree/node.ts';
import type { QName } from '../values/qname.ts';
import { isWhitespace } from '../values/whitespace.ts';
import { Characters, type Expand } from './characters.ts';
import { checkXmlCharacters, hexadecimalReference, type MarkupEscaping, NOT_IN_CDATA } from './escapes.ts';
import { type AttributeForm, type ElementForm, newForms, sharedForms } from './forms.ts';
import { escapeURI, type HtmlVocabulary, needsURIEscaping } from './html-vocabulary.ts';
import type { OutputParameters } from './parameters.ts';
import { type Sink, TextBuffer } from './text-buffer.ts';

/** The namespaces of an element, and those that the output has declared there, which may be more. */
interface Scope {
  readonly namespaces: Namespaces;
  readonly declared: Namespaces;
  /** The declarations that lead here from the outer scope. */
  readonly text: string;
  /** Siblings mostly have the same namespaces, so the latest scope within this one is kept. */
  inner: Scope | null;
}

interface OpenElement {
  readonly outer: OpenElement | null;
  readonly form: ElementForm;
  readonly scope: Scope;
}

/** What the xml, xhtml and html output methods share: tags, attributes, namespace declarations and text. */
export abstract class MarkupWriter extends TextBuffer implements Receiver {
  protected readonly parameters: OutputParameters;
  protected readonly characters: Characters;
  protected readonly escaping: MarkupEscaping;
  protected readonly expandText: Expand;
  private readonly expandAttribute: Expand;
  private readonly escapeAttribute: Expand;
  /** Whether text other than white space has been written outside any element. */
  protected hasOuterText = false;
  protected undeclaresPrefixes = false;
  protected open: OpenElement | null = null;
  private readonly hasCharacterMaps: boolean;
  /** Whether no parameter changes how names and plain characters are written. */
  private readonly isOrdinary: boolean;
  private readonly elementForms: Map<string, ElementForm>;
  private readonly attributeForms: Map<string, AttributeForm>;
  private readonly topScope: Scope = { namespaces: NO_NAMESPACES, declared: NO_NAMESPACES, text: '', inner: null };
  private isTagOpen = false;

  constructor(parameters: OutputParameters, escaping: MarkupEscaping, sink: Sink) {
    super(sink);
    this.parameters = parameters;
    this.characters = new Characters(parameters);
    this.escaping = escaping;
    this.expandText = this.characters.expander(escaping.text);
    this.expandAttribute = this.characters.expander(escaping.attribute);
    this.escapeAttribute = this.characters.escaper(escaping.attribute);
    this.hasCharacterMaps = parameters.useCharacterMaps !== undefined;
    this.isOrdinary = !this.hasCharacterMaps && parameters.cdataSectionElements === undefined;
    const forms = this.isOrdinary && this.characters.writesAll ? sharedForms(parameters) : newForms();
    this.elementForms = forms.elements;
    this.attributeForms = forms.attributes;
  }

  abstract startDocument(): void;
  abstract processingInstruction(target: string, value: string): void;
  /** Called before each element that has no parent. */
  protected abstract startOuterElement(name: QName): void;

  endDocument(): void {
    this.flush();
  }

  startElement(name: QName, namespaces: Namespaces, attributes: Attribute | null): void {
    const { open } = this;
    let form = this.elementForms.get(name.eqName);
    if (form === undefined || form.prefix !== name.prefix) {
      form = this.elementForm(name);
      this.elementForms.set(name.eqName, form);
    }
    if (open === null) this.startOuterElement(name);
    this.out += this.isTagOpen ? form.startInParent : form.start;
    let scope = open === null ? this.topScope : open.scope;
    if (scope.namespaces !== namespaces) {
      if (scope.inner === null || scope.inner.namespaces !== namespaces) scope.inner = this.declare(scope, namespaces);
      scope = scope.inner;
      this.out += scope.text;
    }
    if (attributes !== null && attributes.markup !== null && this.isOrdinary) this.out += attributes.markup;
    else
      for (let attribute = attributes; attribute !== null; attribute = attribute.next) this.attribute(attribute, name);
    this.open = { outer: open, form, scope };
    this.isTagOpen = true;
  }

  endElement(): void {
    const { form, outer } = this.open as OpenElement;
    this.out += this.isTagOpen ? form.emptyEnd : form.end;
    this.isTagOpen = false;
    this.open = outer;
    this.flushIfFull();
  }

  text(value: string, isPlain = false): void {
    const { open } = this;
    if (open !== null) {
      this.write(isPlain && this.isOrdinary ? value : open.form.expandText(value));
    } else {
      this.hasOuterText ||= !isWhitespace(value);
      this.out += this.expandText(value);
      this.flushIfFull();
    }
  }

  unescapedText(value: string): void {
    this.write(this.characters.encodable(value, hexadecimalReference));
  }

  comment(value: string): void {
    this.write(`<!--${this.literal(value, 'a comment')}-->`);
  }

  /** Writes content as it is. */
  write(text: string): void {
    if (this.isTagOpen) {
      this.out += '>';
      this.isTagOpen = false;
    }
    this.out += text;
    this.flushIfFull();
  }

  protected elementForm(name: QName): ElementForm {
    return this.formOf(name, name.lexicalName, '/>', this.textExpanderOf(name));
  }

  /** `emptyEnd` is null for a start tag and an end tag. */
  protected formOf(name: QName, written: string, emptyEnd: string | null, expandText: Expand): ElementForm {
    const tag = this.characters.literal(written, `the name ${written}`);
    // `join` makes flat strings, which are quicker to copy again and again than those of `+`.
    const end = ['</', tag, '>'].join('');
    const [start, startInParent] = [['<', tag].join(''), ['><', tag].join('')];
    return { prefix: name.prefix, start, startInParent, emptyEnd: emptyEnd ?? `>${end}`, end, expandText };
  }

  protected textExpanderOf(name: QName): Expand {
    return this.parameters.cdataSectionElements?.includes(name.eqName) ? (text) => this.cdata(text) : this.expandText;
  }

  protected attribute({ name, value }: Attribute, _element: QName): void {
    this.writeAttribute(name, this.expandAttribute(value));
  }

  protected expandHtmlAttribute(html: HtmlVocabulary, attribute: Attribute, element: QName): string {
    const { value } = attribute;
    const isURI = (this.hasCharacterMaps || needsURIEscaping(value)) && html.isURI(attribute, element);
    return isURI ? this.escapeAttribute(escapeURI(value)) : this.expandAttribute(value);
  }

  protected writeAttribute(name: QName, escaped: string): void {
    let form = this.attributeForms.get(name.eqName);
    if (form === undefined || form.prefix !== name.prefix) {
      const written = this.characters.literal(name.lexicalName, `the name ${name.lexicalName}`);
      form = { prefix: name.prefix, start: [' ', written, '="'].join('') };
      this.attributeForms.set(name.eqName, form);
    }
    // Only a character map can leave a quotation mark unescaped (XSLT 3.0 §26.1).
    if (this.hasCharacterMaps && escaped.includes('"')) this.out += `${form.start.slice(0, -1)}'${escaped}'`;
    else this.out = `${this.out}${form.start}${escaped}"`;
  }

  protected literal(text: string, place: string): string {
    return this.characters.literal(checkXmlCharacters(text), place);
  }

  protected writeDoctype(name: string, publicId: string | undefined, systemId: string | undefined): void {
    let identifiers = publicId ? ` PUBLIC "${publicId}"` : '';
    if (systemId)
      identifiers += `${publicId ? '' : ' SYSTEM'} ${systemId.includes('"') ? `'${systemId}'` : `"${systemId}"`}`;
    if (this.out.endsWith('?>')) this.out += '\n';
    this.out += this.literal(`<!DOCTYPE ${name}${identifiers}>\n`, 'the document type declaration');
  }

  private declare(outer: Scope, namespaces: Namespaces): Scope {
    const declared = new Map(outer.declared);
    let text = '';
    const bind = (prefix: string, uri: string): void => {
      if ((declared.get(prefix) ?? '') === uri) return;
      declared.set(prefix, uri);
      const attribute = prefix === '' ? 'xmlns' : `xmlns:${this.characters.literal(prefix, 'a prefix')}`;
      text += ` ${attribute}="${this.escapeAttribute(uri)}"`;
    };
    for (const [prefix, uri] of namespaces) bind(prefix, uri);
    for (const prefix of outer.declared.keys()) {
      if (!namespaces.has(prefix) && (prefix === '' || this.undeclaresPrefixes)) bind(prefix, '');
    }
    return { namespaces, declared, text, inner: null };
  }

  private cdata(text: string): string {
    const outside = (escaped: string): string => `]]>${escaped}<![CDATA[`;
    const split = replaceEach(this.characters.normalize(text), /]]>/g, ']]]]><![CDATA[>');
    const content = replaceEach(split, NOT_IN_CDATA, (character) =>
      outside(this.escaping.text.escape(character.charCodeAt(0))),
    );
    const sections = `<![CDATA[${this.characters.encodable(content, (code) => outside(hexadecimalReference(code)))}]]>`;
    return replaceEach(sections, /<!\[CDATA\[(.*?)\]\]>/gs, (section, inside) => (inside === '' ? '' : section));
  }
}
