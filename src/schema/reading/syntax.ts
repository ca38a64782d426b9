import { XS_NAMESPACE } from '../../runtime/namespaces.ts';
import { quote } from '../../runtime/values/lexical.ts';
import { isLanguageTag } from '../../runtime/values/names.ts';
import { Refusal } from '../../runtime/values/refusal.ts';
import { type SimpleType, xs } from '../../runtime/values/types.ts';
import { collapseWhitespace } from '../../runtime/values/whitespace.ts';
import { describeRefusal, parseValue } from '../value-space.ts';
import type { SchemaElement } from './element.ts';

// The schema for schemas (Part 1, appendix A), as a table.

/** A type, or a regular expression for the collapsed value. */
type ValueRule = SimpleType | RegExp;

interface Rule {
  /** The children after the optional annotation, in the notation of a DTD. */
  readonly content: string;
  readonly attributes: Readonly<Record<string, ValueRule>>;
  readonly required: readonly string[];
}

const rule = (content: string, attributes: Rule['attributes'] = {}, ...required: string[]): Rule => ({
  content,
  attributes: { id: xs.NCName, ...attributes },
  required,
});
const setOf = (tokens: string): RegExp => new RegExp(`^(#all|((${tokens})( |$))*)$`);

const { anyURI, boolean, NCName, nonNegativeInteger, QName, string } = xs;
const FORM = /^(qualified|unqualified)$/;
const DERIVATIONS = setOf('extension|restriction');
const BLOCK = setOf('extension|restriction|substitution');
const OCCURS = { minOccurs: nonNegativeInteger, maxOccurs: /^(\+?\d+|-0+|unbounded)$/ };
const VALUE = { type: QName, default: string, fixed: string };
const ELEMENT = { name: NCName, ...VALUE, nillable: boolean, block: BLOCK };
const WILDCARD = {
  namespace: /^(##any|##other|((##targetNamespace|##local|[^# ]+(#[^# ]*)?|#[^# ]*)( |$))*)$/,
  processContents: /^(skip|lax|strict)$/,
};

const FACETS =
  '(minExclusive | minInclusive | maxExclusive | maxInclusive | totalDigits | fractionDigits | length | minLength | ' +
  'maxLength | enumeration | whiteSpace | pattern)*';
const ATTRIBUTES = '(attribute | attributeGroup)*, anyAttribute?';
const MODEL = `(group | all | choice | sequence)?, ${ATTRIBUTES}`;
const PARTICLES = '(element | group | choice | sequence | any)*';
const ELEMENT_CONTENT = '(simpleType | complexType)?, (unique | key | keyref)*';
const COMPLEX_CONTENT = `simpleContent | complexContent | (${MODEL})`;
const SIMPLE_CONTENT = 'restriction | list | union';
const REDEFINABLE = 'annotation | simpleType | complexType | group | attributeGroup';

const facet = (value: ValueRule): Rule => rule('', { value, fixed: boolean }, 'value');

/** By `parent/name` where the parent matters, and else by name. The parent of a redefinition counts as `schema`. */
const RULES: Readonly<Record<string, Rule>> = {
  schema: rule(`(include | import | redefine | annotation)*, (${REDEFINABLE} | element | attribute | notation)*`, {
    targetNamespace: anyURI,
    version: string,
    attributeFormDefault: FORM,
    elementFormDefault: FORM,
    blockDefault: BLOCK,
    finalDefault: setOf('extension|restriction|list|union'),
  }),
  include: rule('', { schemaLocation: anyURI }, 'schemaLocation'),
  import: rule('', { namespace: anyURI, schemaLocation: anyURI }),
  redefine: rule(`(${REDEFINABLE})*`, { schemaLocation: anyURI }, 'schemaLocation'),
  annotation: rule('(appinfo | documentation)*'),
  appinfo: { content: '', attributes: { source: anyURI }, required: [] },
  documentation: { content: '', attributes: { source: anyURI }, required: [] },
  notation: rule('', { name: NCName, public: string, system: anyURI }, 'name'),

  'schema/element': rule(
    ELEMENT_CONTENT,
    { ...ELEMENT, substitutionGroup: QName, abstract: boolean, final: DERIVATIONS },
    'name',
  ),
  element: rule(ELEMENT_CONTENT, { ...ELEMENT, ...OCCURS, ref: QName, form: FORM }),
  'schema/attribute': rule('simpleType?', { name: NCName, ...VALUE }, 'name'),
  attribute: rule('simpleType?', {
    name: NCName,
    ...VALUE,
    ref: QName,
    form: FORM,
    use: /^(optional|required|prohibited)$/,
  }),
  'schema/attributeGroup': rule(ATTRIBUTES, { name: NCName }, 'name'),
  attributeGroup: rule('', { ref: QName }, 'ref'),
  anyAttribute: rule('', WILDCARD),

  'schema/complexType': rule(
    COMPLEX_CONTENT,
    { name: NCName, mixed: boolean, abstract: boolean, block: DERIVATIONS, final: DERIVATIONS },
    'name',
  ),
  complexType: rule(COMPLEX_CONTENT, { mixed: boolean }),
  simpleContent: rule('restriction | extension'),
  complexContent: rule('restriction | extension', { mixed: boolean }),
  'simpleContent/restriction': rule(`simpleType?, ${FACETS}, ${ATTRIBUTES}`, { base: QName }, 'base'),
  'simpleContent/extension': rule(ATTRIBUTES, { base: QName }, 'base'),
  'complexContent/restriction': rule(MODEL, { base: QName }, 'base'),
  'complexContent/extension': rule(MODEL, { base: QName }, 'base'),

  'schema/group': rule('all | choice | sequence', { name: NCName }, 'name'),
  group: rule('', { ref: QName, ...OCCURS }, 'ref'),
  'group/all': rule('element*'),
  'group/choice': rule(PARTICLES),
  'group/sequence': rule(PARTICLES),
  all: rule('element*', OCCURS),
  choice: rule(PARTICLES, OCCURS),
  sequence: rule(PARTICLES, OCCURS),
  any: rule('', { ...WILDCARD, ...OCCURS }),

  unique: rule('selector, field+', { name: NCName }, 'name'),
  key: rule('selector, field+', { name: NCName }, 'name'),
  keyref: rule('selector, field+', { name: NCName, refer: QName }, 'name', 'refer'),
  selector: rule('', { xpath: string }, 'xpath'),
  field: rule('', { xpath: string }, 'xpath'),

  'schema/simpleType': rule(SIMPLE_CONTENT, { name: NCName, final: setOf('restriction|list|union') }, 'name'),
  simpleType: rule(SIMPLE_CONTENT),
  restriction: rule(`simpleType?, ${FACETS}`, { base: QName }),
  list: rule('simpleType?', { itemType: QName }),
  union: rule('simpleType*', { memberTypes: string }),
  minExclusive: facet(string),
  minInclusive: facet(string),
  maxExclusive: facet(string),
  maxInclusive: facet(string),
  totalDigits: facet(xs.positiveInteger),
  fractionDigits: facet(nonNegativeInteger),
  length: facet(nonNegativeInteger),
  minLength: facet(nonNegativeInteger),
  maxLength: facet(nonNegativeInteger),
  whiteSpace: facet(/^(preserve|replace|collapse)$/),
  enumeration: rule('', { value: string }, 'value'),
  pattern: rule('', { value: string }, 'value'),
};

const contentExpressions = new Map<Rule, RegExp>();

/** Checks an element and all within it. `ids` holds those seen so far in the document. */
export function checkSyntax(element: SchemaElement, ids = new Set<string>()): void {
  const context = element.parent?.kind === 'redefine' ? 'schema' : element.parent?.kind;
  const rule = RULES[`${context}/${element.kind}`] ?? RULES[element.kind];
  checkAttributes(element, rule);
  const id = element.token('id');
  if (id !== null && ids.has(id)) element.fail(`Two elements have the id "${id}"`);
  if (id !== null) ids.add(id);
  checkContent(element, rule);
  for (const child of element.content) checkSyntax(child, ids);
}

function checkAttributes(element: SchemaElement, { attributes, required }: Rule): void {
  for (let attribute = element.node.attributeList; attribute !== null; attribute = attribute.next) {
    const { name, value } = attribute;
    if (name.lexicalName === 'xml:lang' && value !== '' && !isLanguageTag(collapseWhitespace(value))) {
      element.fail(`In the attribute "xml:lang" of ${element.label}, ${quote(value)} is not a language tag`);
    }
    if (name.namespaceURI !== '' && name.namespaceURI !== XS_NAMESPACE) continue;
    if (!Object.hasOwn(attributes, name.eqName)) {
      element.fail(`${element.label} cannot have the attribute "${name.lexicalName}" here`);
    }
    const fault = valueFault(value, attributes[name.eqName], element);
    if (fault !== null) element.fail(`In the attribute "${name.eqName}" of ${element.label}, ${fault}`);
  }
  const missing = required.find((name) => !element.has(name));
  if (missing !== undefined) element.fail(`${element.label} needs the attribute "${missing}"`);
}

function valueFault(text: string, rule: ValueRule, element: SchemaElement): string | null {
  if (rule instanceof RegExp) return rule.test(collapseWhitespace(text)) ? null : `${quote(text)} is not allowed`;
  const value = parseValue(text, rule, element.node.namespaces);
  return value instanceof Refusal ? describeRefusal(text, rule, value) : null;
}

function checkContent(element: SchemaElement, rule: Rule): void {
  let expression = contentExpressions.get(rule);
  if (expression === undefined) {
    const source = rule.content
      .replace(/[ ,]+/g, ' ')
      .replace(/ ?(\w+) ?| /g, (_, name) => (name ? `(?:${name} )` : ''));
    expression = new RegExp(`^${element.kind === 'annotation' ? '' : '(?:annotation )?'}(?:${source})$`);
    contentExpressions.set(rule, expression);
  }
  const names = element.content.map(({ kind }) => kind);
  if (expression.test(names.map((name) => `${name} `).join(''))) return;
  const stranger = element.content.find(
    ({ kind }) => kind !== 'annotation' && !rule.content.split(/\W+/).includes(kind),
  );
  if (stranger !== undefined) stranger.fail(`${stranger.label} is not allowed in ${element.label}`);
  const expected = rule.content === '' ? 'annotation?' : `annotation?, (${rule.content})`;
  element.fail(`The content of ${element.label} must be (${expected}), not (${names.join(', ')})`);
}
