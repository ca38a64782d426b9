import { type Namespaces, NO_NAMESPACES } from '../../runtime/namespaces.ts';
import type { Receiver } from '../../runtime/output/receiver.ts';
import type { OutputParameters } from '../../runtime/serialize/parameters.ts';
import type { Sink } from '../../runtime/serialize/text-buffer.ts';
import type { Attribute } from '../../runtime/tree/node.ts';
import type { QName } from '../../runtime/values/qname.ts';
import { htmlDoctype } from './doctype.ts';
import * as html from './html-vocabulary.ts';

/** How the elements of one name are written. */
interface Form {
  readonly lowerName: string;
  readonly isHtml: boolean;
  readonly isBlock: boolean;
  readonly isVoid: boolean;
  readonly isRaw: boolean;
  /** Lines are never broken within `p` and `pre`, nor within anything else that starts with that letter. */
  readonly breaksLines: boolean;
}

interface Parent {
  readonly outer: Parent | null;
  readonly form: Form;
  readonly namespaces: Namespaces;
  readonly startTag: string;
  content: string;
  children: number;
  startsWithText: boolean;
  last: 'nothing' | 'text' | 'block' | 'inline';
  /** In the first `head` of the page, until a `meta` has stated the encoding. */
  lacksEncoding: boolean;
}

const TOP: Form = { lowerName: '', isHtml: false, isBlock: false, isVoid: false, isRaw: false, breaksLines: false };
const ESCAPES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** Where the attributes of a `meta` name an encoding. */
const STATED_ENCODINGS = new Map([
  ['charset', /^.*/s],
  ['content', /(?<=charset\s*=\s*["']?)[^\s;"']+/i],
]);

/** The html output method as libxml2 has it, whose line breaks are text nodes of a browser's result. */
export class LibxmlHtmlWriter implements Receiver {
  private readonly parameters: OutputParameters;
  private readonly sink: Sink;
  private readonly indents: boolean;
  private readonly encoding: string;
  private readonly forms = new Map<QName, Form>();
  private parent = newParent(null, TOP, NO_NAMESPACES, '');
  private hasHead = false;

  constructor(parameters: OutputParameters, sink: Sink) {
    this.parameters = parameters;
    this.sink = sink;
    this.indents = parameters.indent ?? true;
    this.encoding = parameters.encoding ?? 'UTF-8';
  }

  startDocument(): void {}

  endDocument(): void {
    const { content } = this.parent;
    if (content !== '') this.sink(htmlDoctype(this.parameters) + content);
  }

  startElement(name: QName, namespaces: Namespaces, attributes: Attribute | null): void {
    const outer = this.parent;
    const form = this.forms.get(name) ?? this.formOf(name);
    const mayStateEncoding = outer.lacksEncoding && form.lowerName === 'meta' && isAboutEncoding(attributes);
    let tag = `<${name.lexicalName}${declarations(namespaces, outer.namespaces)}`;
    for (let attribute = attributes; attribute !== null; attribute = attribute.next) {
      const value = mayStateEncoding ? this.withEncoding(attribute) : attribute.value;
      tag += attributeText(attribute.name, value, form);
    }
    this.parent = newParent(outer, form, namespaces, `${tag}>`);
    if (form.lowerName === 'head' && outer.form.lowerName === 'html' && outer.outer?.form === TOP && !this.hasHead) {
      this.hasHead = true;
      this.parent.lacksEncoding = true;
    }
  }

  endElement(name: QName): void {
    if (this.parent.lacksEncoding) this.prependEncoding();
    const { outer, form, startTag, content, children, startsWithText, last } = this.parent;
    this.parent = outer as Parent;
    const isSpread = form.isBlock && form.breaksLines && children > 1;
    const opening = isSpread && !startsWithText ? '\n' : '';
    const closing = isSpread && last !== 'text' ? '\n' : '';
    const markup = form.isVoid ? startTag : `${startTag}${opening}${content}${closing}</${name.lexicalName}>`;
    this.addMarkup(markup, form.isBlock ? 'block' : 'inline');
  }

  text(value: string): void {
    this.unescapedText(this.parent.form.isRaw ? value : escapeMarkup(value, /[&<>]/g));
  }

  unescapedText(value: string): void {
    const { parent } = this;
    if (parent.last === 'nothing') parent.startsWithText = true;
    if (parent.last !== 'text') parent.children++;
    parent.last = 'text';
    parent.content += value;
  }

  comment(value: string): void {
    this.addMarkup(`<!--${value}-->`, 'inline');
  }

  processingInstruction(target: string, value: string): void {
    this.addMarkup(`<?${target}${value && ' '}${value}>`, 'inline');
  }

  private addMarkup(markup: string, kind: 'block' | 'inline'): void {
    const { parent } = this;
    parent.content += parent.last === 'block' && parent.form.breaksLines ? `\n${markup}` : markup;
    parent.children++;
    parent.last = kind;
  }

  /** The value of an attribute of a `meta`, with any encoding that it states put right. */
  private withEncoding({ name, value }: Attribute): string {
    const pattern = STATED_ENCODINGS.get(name.eqName.toLowerCase());
    if (!pattern?.test(value)) return value;
    this.parent.lacksEncoding = false;
    return value.replace(pattern, () => this.encoding);
  }

  private prependEncoding(): void {
    const head = this.parent;
    const gap = head.form.breaksLines && head.children > 0 && !head.startsWithText ? '\n' : '';
    head.content = `<meta charset="${this.encoding}">${gap}${head.content}`;
    head.children++;
    head.startsWithText = false;
  }

  private formOf(name: QName): Form {
    const lowerName = name.localName.toLowerCase();
    const isHtml = name.namespaceURI === '';
    const form = {
      lowerName,
      isHtml,
      isBlock: isHtml && html.BLOCK_ELEMENTS.has(lowerName),
      isVoid: isHtml && html.VOID_ELEMENTS.has(lowerName),
      isRaw: isHtml && html.RAW_TEXT_ELEMENTS.has(lowerName),
      breaksLines: this.indents && !name.localName.startsWith('p'),
    };
    this.forms.set(name, form);
    return form;
  }
}

function newParent(outer: Parent | null, form: Form, namespaces: Namespaces, startTag: string): Parent {
  return {
    outer,
    form,
    namespaces,
    startTag,
    content: '',
    children: 0,
    startsWithText: false,
    last: 'nothing',
    lacksEncoding: false,
  };
}

function isAboutEncoding(attributes: Attribute | null): boolean {
  for (let attribute = attributes; attribute !== null; attribute = attribute.next) {
    if (/^charset=|^http-equiv=content-type$/i.test(`${attribute.name.eqName}=${attribute.value}`)) return true;
  }
  return false;
}

function escapeMarkup(text: string, special: RegExp): string {
  return text.replace(special, (character) => ESCAPES[character]);
}

function declarations(namespaces: Namespaces, inherited: Namespaces): string {
  if (namespaces === inherited) return '';
  let text = inherited.has('') && !namespaces.has('') ? ' xmlns=""' : '';
  for (const [prefix, uri] of namespaces) {
    if (inherited.get(prefix) !== uri) text += ` xmlns${prefix && ':'}${prefix}="${escapeMarkup(uri, /[&"]/g)}"`;
  }
  return text;
}

function attributeText(name: QName, value: string, element: Form): string {
  const lowerName = name.eqName.toLowerCase();
  if (html.BOOLEAN_ATTRIBUTES.has(lowerName)) return ` ${name.lexicalName}`;
  const isURI = html.URI_ATTRIBUTES.has(lowerName) || (lowerName === 'name' && element.lowerName === 'a');
  return ` ${name.lexicalName}="${escapeMarkup(isURI && element.isHtml ? escapeURI(value) : value, /[&"]/g)}"`;
}

/** White space at the start stays as it is. */
function escapeURI(uri: string): string {
  const start = uri.search(/[^ \t\r\n]|$/);
  return uri.slice(0, start) + uri.slice(start).replace(/[^!-~]+/g, encodeURIComponent);
}
