import { fail } from '../errors.ts';
import type { Namespaces } from '../namespaces.ts';
import type { Attribute } from '../tree/node.ts';
import type { QName } from '../values/qname.ts';
import type { Expand } from './characters.ts';
import { htmlEscaping } from './escapes.ts';
import type { ElementForm } from './forms.ts';
import type { HtmlVocabulary } from './html-vocabulary.ts';
import { MarkupWriter } from './markup-writer.ts';
import type { OutputParameters } from './parameters.ts';
import type { Sink } from './text-buffer.ts';

/** The html output method (Serialization 3.1 §7). */
export class HtmlWriter extends MarkupWriter {
  private readonly html: HtmlVocabulary;
  private readonly expandRaw: Expand;
  private hasElement = false;
  /** How many open elements are a `script` or `style`, or within one. Nothing is escaped there. */
  private rawDepth = 0;

  constructor(parameters: OutputParameters, html: HtmlVocabulary, sink: Sink) {
    super(parameters, htmlEscaping(html.isHtml5), sink);
    this.html = html;
    this.expandRaw = this.characters.expander(null);
  }

  startDocument(): void {}

  override startElement(name: QName, namespaces: Namespaces, attributes: Attribute | null): void {
    super.startElement(name, this.html.normalizePrefixes(name, namespaces, attributes), attributes);
    if (this.rawDepth > 0 || this.open?.form.expandText === this.expandRaw) this.rawDepth++;
  }

  override endElement(): void {
    if (this.rawDepth > 0) this.rawDepth--;
    super.endElement();
  }

  override text(value: string, isPlain = false): void {
    if (this.rawDepth > 0) this.write(this.expandRaw(value));
    else super.text(value, isPlain);
  }

  processingInstruction(target: string, value: string): void {
    if (value.includes('>')) fail('SERE0015', `In HTML, the processing instruction ${target} cannot hold ">"`);
    this.write(this.literal(`<?${target}${value === '' ? '' : ' '}${value}>`, 'a processing instruction'));
  }

  protected startOuterElement(name: QName): void {
    if (this.hasElement) return;
    this.hasElement = true;
    const { doctypePublic, doctypeSystem } = this.parameters;
    const isPage = this.html.isHtml5 && this.html.htmlName(name) === 'html' && !this.hasOuterText;
    if (doctypePublic || doctypeSystem || isPage) this.writeDoctype('html', doctypePublic, doctypeSystem);
  }

  protected override elementForm(name: QName): ElementForm {
    const { html } = this;
    const htmlName = html.htmlName(name);
    if (htmlName === null) return this.formOf(name, html.writtenName(name), '/>', this.textExpanderOf(name));
    const expandText = htmlName === 'script' || htmlName === 'style' ? this.expandRaw : this.expandText;
    return this.formOf(name, html.writtenName(name), html.isVoid(name) ? '>' : null, expandText);
  }

  protected override attribute(attribute: Attribute, element: QName): void {
    const { name, value } = attribute;
    if (this.html.isMinimized(attribute, element)) this.out += ` ${name.lexicalName}`;
    else if (this.rawDepth > 0) this.writeAttribute(name, this.expandRaw(value));
    else this.writeAttribute(name, this.expandHtmlAttribute(this.html, attribute, element));
  }
}
