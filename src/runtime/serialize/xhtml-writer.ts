import type { Namespaces } from '../namespaces.ts';
import type { Attribute } from '../tree/node.ts';
import type { QName } from '../values/qname.ts';
import type { ElementForm } from './forms.ts';
import type { HtmlVocabulary } from './html-vocabulary.ts';
import type { OutputParameters } from './parameters.ts';
import type { Sink } from './text-buffer.ts';
import { XmlWriter } from './xml-writer.ts';

/** The xhtml output method (Serialization 3.1 §6). */
export class XhtmlWriter extends XmlWriter {
  private readonly html: HtmlVocabulary;

  constructor(parameters: OutputParameters, html: HtmlVocabulary, sink: Sink) {
    super(parameters, sink);
    this.html = html;
  }

  override startElement(name: QName, namespaces: Namespaces, attributes: Attribute | null): void {
    super.startElement(name, this.html.normalizePrefixes(name, namespaces, attributes), attributes);
  }

  protected override doctype(root: QName): void {
    const { html } = this;
    const isPage = html.isHtml5 && html.htmlName(root)?.toLowerCase() === 'html' && !this.hasOuterText;
    if (isPage && !this.parameters.doctypeSystem) this.writeDoctype(root.localName, undefined, undefined);
    else super.doctype(root, html.writtenName(root));
  }

  protected override elementForm(name: QName): ElementForm {
    const { html } = this;
    const minimized = html.isHtml5 ? '/>' : ' />';
    return this.formOf(name, html.writtenName(name), html.isVoid(name) ? minimized : null, this.textExpanderOf(name));
  }

  protected override attribute(attribute: Attribute, element: QName): void {
    this.writeAttribute(attribute.name, this.expandHtmlAttribute(this.html, attribute, element));
  }
}
