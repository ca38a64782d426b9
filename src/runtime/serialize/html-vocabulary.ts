import { fail } from '../errors.ts';
import { type Namespaces, XHTML_NAMESPACE } from '../namespaces.ts';
import type { Attribute } from '../tree/node.ts';
import { NOT_IN_HTML_URI, percentEncode } from '../uri.ts';
import type { QName } from '../values/qname.ts';
import type { OutputParameters } from './parameters.ts';

const words = (list: string): ReadonlySet<string> => new Set(list.split(' '));

const EMPTY_IN_HTML4 = /* @__PURE__ */ words(
  'area base basefont br col embed frame hr img input isindex link meta param',
);
const VOID_IN_HTML5 = /* @__PURE__ */ words(
  'area base br col embed hr img input keygen link meta param source track wbr',
);
const FORMATTED = /* @__PURE__ */ words('pre script style title textarea');
/** White space beside these changes nothing on the page. Any other element counts as inline. */
const BLOCKS = /* @__PURE__ */ words(
  'address article aside base blockquote body caption center col colgroup dd details dialog dir div dl dt fieldset ' +
    'figcaption figure footer form frame frameset h1 h2 h3 h4 h5 h6 head header hgroup hr html isindex legend li ' +
    'main menu nav noframes ol optgroup option p param pre section source style summary table tbody td tfoot th ' +
    'thead title tr track ul',
);
const PHRASING = /* @__PURE__ */ words(
  'a abbr area audio b bdi bdo br button canvas cite code data datalist del dfn em embed i iframe img input ins kbd ' +
    'keygen label link map mark meta meter noscript object output picture progress q rb rp rt rtc ruby s samp script ' +
    'select small span strong sub sup template textarea time u var video wbr',
);
const BOOLEAN_ATTRIBUTES = /* @__PURE__ */ words(
  'allowfullscreen async autofocus autoplay checked compact controls declare default defer disabled formnovalidate ' +
    'hidden inert ismap itemscope loop multiple muted nohref nomodule noresize noshade novalidate nowrap open ' +
    'playsinline readonly required reversed scoped seamless selected typemustmatch',
);
/** Serialization 3.1 appendix D, as `element@attribute`. */
const URI_ATTRIBUTES = /* @__PURE__ */ words(
  'form@action object@archive body@background blockquote@cite del@cite ins@cite q@cite object@classid ' +
    'applet@codebase object@codebase object@data button@datasrc div@datasrc input@datasrc object@datasrc ' +
    'select@datasrc span@datasrc table@datasrc textarea@datasrc script@for button@formaction input@formaction a@href ' +
    'area@href base@href link@href command@icon frame@longdesc iframe@longdesc img@longdesc html@manifest a@name ' +
    'video@poster head@profile audio@src embed@src frame@src iframe@src img@src input@src script@src source@src ' +
    'track@src video@src img@usemap input@usemap object@usemap',
);
const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';
const MATHML_NAMESPACE = 'http://www.w3.org/1998/Math/MathML';
const UNPREFIXED_IN_HTML5 = [XHTML_NAMESPACE, SVG_NAMESPACE, MATHML_NAMESPACE];

/** What the html and xhtml output methods know of HTML, in the version that the parameters ask for. */
export class HtmlVocabulary {
  readonly isHtml5: boolean;
  private readonly isXhtml: boolean;
  private readonly escapesURIs: boolean;
  /** The latest namespaces that were found to need no change. */
  private normal: Namespaces | null = null;

  constructor({ method, htmlVersion, version, escapeUriAttributes }: OutputParameters) {
    this.isXhtml = method === 'xhtml';
    const requested = htmlVersion ?? (this.isXhtml ? 1 : Number(version ?? 5));
    if (!(requested >= 1 && requested <= 5)) {
      fail('SESU0013', `The HTML version must be from 1.0 to 5.0, not "${htmlVersion ?? version}"`);
    }
    this.isHtml5 = requested === 5;
    this.escapesURIs = escapeUriAttributes ?? true;
  }

  /** The name by which an element is known to HTML, or null if it is none of HTML's. */
  htmlName({ namespaceURI, localName }: QName): string | null {
    if (namespaceURI === XHTML_NAMESPACE && this.isXhtml) return localName;
    if (namespaceURI !== '' && !(this.isHtml5 && namespaceURI === XHTML_NAMESPACE)) return null;
    const name = localName.toLowerCase();
    return !this.isXhtml || (this.isHtml5 && (BLOCKS.has(name) || PHRASING.has(name))) ? name : null;
  }

  writtenName(name: QName): string {
    return this.isHtml5 && UNPREFIXED_IN_HTML5.includes(name.namespaceURI) ? name.localName : name.lexicalName;
  }

  isVoid(name: QName): boolean {
    return (this.isHtml5 ? VOID_IN_HTML5 : EMPTY_IN_HTML4).has(this.htmlName(name) ?? '');
  }

  isFormatted(name: QName): boolean {
    return FORMATTED.has(this.htmlName(name) ?? '');
  }

  isInline(name: QName): boolean {
    const { namespaceURI, localName } = name;
    if (namespaceURI === '' || namespaceURI === XHTML_NAMESPACE) return !BLOCKS.has(localName.toLowerCase());
    return namespaceURI === SVG_NAMESPACE || namespaceURI === MATHML_NAMESPACE;
  }

  /** Whether an element is in a list of names, by HTML's loose comparison (Serialization 3.1 §7.4.3). */
  isListed(name: QName, list: readonly string[]): boolean {
    if (list.includes(name.eqName)) return true;
    const local = name.localName.toLowerCase();
    const isPlain = name.namespaceURI === '';
    const forms = isPlain || (this.isHtml5 && name.namespaceURI === XHTML_NAMESPACE) ? [local] : [];
    if (isPlain && this.isHtml5) forms.push(`q{${XHTML_NAMESPACE}}${local}`);
    return list.some((listed) => forms.includes(listed.toLowerCase()));
  }

  isMinimized({ name, value }: Attribute, element: QName): boolean {
    if (value.length !== name.eqName.length) return false;
    const key = name.eqName.toLowerCase();
    return value.toLowerCase() === key && BOOLEAN_ATTRIBUTES.has(key) && this.htmlName(element) !== null;
  }

  /** Whether URI escaping applies to an attribute, which then takes no character map and no normalization. */
  isURI({ name }: Attribute, element: QName): boolean {
    return this.escapesURIs && URI_ATTRIBUTES.has(`${this.htmlName(element)}@${name.eqName.toLowerCase()}`);
  }

  /** The namespaces of an element after prefix normalization (Serialization 3.1 §6). */
  normalizePrefixes(name: QName, namespaces: Namespaces, attributes: Attribute | null): Namespaces {
    if (!this.isHtml5 || namespaces === this.normal) return namespaces;
    const kept = [...namespaces].filter(([prefix, uri]) => prefix === '' || !UNPREFIXED_IN_HTML5.includes(uri));
    if (kept.length === namespaces.size) {
      this.normal = namespaces;
      return namespaces;
    }
    const normalized = new Map(kept);
    if (UNPREFIXED_IN_HTML5.includes(name.namespaceURI)) normalized.set('', name.namespaceURI);
    for (let attribute = attributes; attribute !== null; attribute = attribute.next) {
      const { prefix, namespaceURI } = attribute.name;
      if (UNPREFIXED_IN_HTML5.includes(namespaceURI)) normalized.set(prefix, namespaceURI);
    }
    return normalized;
  }
}

export function needsURIEscaping(value: string): boolean {
  return value.search(NOT_IN_HTML_URI) >= 0;
}

export function escapeURI(value: string): string {
  return percentEncode(value.normalize('NFC'), NOT_IN_HTML_URI);
}
