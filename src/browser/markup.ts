// A browser's XSLT serializes its result and parses that text, so the output method shapes the DOM.
import { StreamResult } from '../api/results/results.ts';
import type { Receiver } from '../runtime/output/receiver.ts';
import { MethodChooser } from '../runtime/serialize/method-chooser.ts';
import type { OutputParameters } from '../runtime/serialize/parameters.ts';
import { Serialization } from '../runtime/serialize/serializer.ts';
import { LibxmlHtmlWriter } from './libxslt/html-writer.ts';
import { LibxmlXmlWriter } from './libxslt/xml-writer.ts';

/** A serialized result, and the parser that it is meant for. */
export interface Markup {
  readonly syntax: 'html' | 'xml' | 'text';
  readonly text: string;
}

/** The text is never encoded, and a fragment cannot start with a declaration. */
const FOR_PARSING: OutputParameters = { encoding: 'UTF-8', omitXmlDeclaration: true, standalone: 'omit' };

/** Whether these are the output parameters of a 1.0 stylesheet, which alone knows no XHTML. */
export function isXSLT1(parameters: OutputParameters | undefined): boolean {
  return parameters?.detectXhtml === false;
}

export class MarkupResult extends StreamResult {
  private readonly defaultMethod: string | undefined;

  /** `defaultMethod` applies if the stylesheet names no output method. */
  constructor(defaultMethod?: string) {
    super();
    this.defaultMethod = defaultMethod;
  }

  get markup(): Markup {
    const { text } = this;
    const { method } = this.parameters;
    if (method === 'html') return { syntax: 'html', text };
    if (method === 'xml' || method === 'xhtml') return { syntax: 'xml', text };
    return { syntax: 'text', text: withoutFinalBreak(text) };
  }

  override newSerialization(declared: OutputParameters): Serialization {
    const method = declared.method ?? this.defaultMethod;
    const isMarkup = method === undefined || method === 'xml' || method === 'html';
    if (isMarkup && isXSLT1(declared) && !declared.useCharacterMaps)
      return new LibxmlSerialization({ ...declared, method });
    return new Serialization({ ...declared, method, ...FOR_PARSING });
  }
}

class LibxmlSerialization extends Serialization {
  override openReceiver(): Receiver {
    const { method } = this.parameters;
    return method === undefined ? new MethodChooser((detected) => this.writerFor(detected)) : this.writerFor(method);
  }

  private writerFor(method: string): Receiver {
    this.parameters = { ...this.parameters, method: method === 'html' ? 'html' : 'xml' };
    const Writer = method === 'html' ? LibxmlHtmlWriter : LibxmlXmlWriter;
    const addsBreak = method === 'html' || this.parameters.indent !== false;
    return new Writer(this.parameters, (text) => {
      this.text = addsBreak ? text : withoutFinalBreak(text);
    });
  }
}

/** Chromium drops the line break that libxslt mostly adds at the end, and so drops the result's own where it adds none. */
function withoutFinalBreak(text: string): string {
  return text.endsWith('\n') ? text.slice(0, -1) : text;
}
