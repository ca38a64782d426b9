import {
  ANY,
  BOOLEAN,
  CHARACTER,
  DECIMAL,
  DECLARED_NAME,
  either,
  INTEGER,
  LANGUAGE,
  NAME,
  NAMES,
  NCNAME,
  oneOf,
  PACKAGE_VERSION,
  required,
  template,
  type ValueRule,
} from './values.ts';

// The element syntax of XSLT 3.0, as a table.

export type AttributeRules = Readonly<Record<string, ValueRule>>;

/** A run of children. `accepts` lists local names and the classes `#body`, `#declaration` and `#text`. */
export interface Particle {
  readonly accepts: readonly string[];
  readonly isRequired: boolean;
  readonly repeats: boolean;
}

export interface ElementSyntax {
  readonly isInstruction: boolean;
  readonly isDeclaration: boolean;
  readonly attributes: AttributeRules;
  readonly content: readonly Particle[];
}

/** A content model is written like `sort* #body` or `with-param|fallback*`. */
function part(model: string, attributes: AttributeRules = {}): ElementSyntax {
  const content = (model.match(/\S+/g) ?? []).map((term) => ({
    accepts: term.replace(/[?*+]$/, '').split('|'),
    isRequired: !/[?*]$|^#/.test(term),
    repeats: /[*+]$|^#/.test(term),
  }));
  return { isInstruction: false, isDeclaration: false, attributes, content };
}

function instruction(model: string, attributes: AttributeRules = {}): ElementSyntax {
  return { ...part(model, attributes), isInstruction: true };
}

function declaration(model: string, attributes: AttributeRules): ElementSyntax {
  return { ...part(model, attributes), isDeclaration: true };
}

const REQUIRED = required(ANY);
const VISIBILITY = oneOf('public', 'private', 'final', 'abstract');
const COMPONENT = required(oneOf('template', 'function', 'attribute-set', 'variable', 'mode', '*'));
const ATTRIBUTE_SETS: ValueRule = { ...NAMES, code: 'XTSE0710' };
const SELECT = { select: ANY };
const VALIDATION = { type: ANY, validation: oneOf('strict', 'lax', 'preserve', 'strip') };
const ELEMENT_CONTENT = { 'inherit-namespaces': BOOLEAN, 'use-attribute-sets': ATTRIBUTE_SETS, ...VALIDATION };
const BINDING = { name: required(DECLARED_NAME), select: ANY, as: ANY };
const CONTEXT_ITEM = { as: ANY, use: oneOf('required', 'optional', 'absent') };
const MODULE = { id: ANY, version: REQUIRED, 'input-type-annotations': oneOf('preserve', 'strip', 'unspecified') };

const SORT_KEY = {
  select: ANY,
  lang: template(LANGUAGE),
  order: template(oneOf('ascending', 'descending')),
  collation: ANY,
  'case-order': template(oneOf('upper-first', 'lower-first')),
  'data-type': template(NAME),
};

const SERIALIZATION: AttributeRules = {
  method: ANY,
  'allow-duplicate-names': BOOLEAN,
  'build-tree': BOOLEAN,
  'byte-order-mark': BOOLEAN,
  'cdata-section-elements': NAMES,
  'doctype-public': ANY,
  'doctype-system': ANY,
  encoding: ANY,
  'escape-uri-attributes': BOOLEAN,
  'html-version': DECIMAL,
  'include-content-type': BOOLEAN,
  indent: BOOLEAN,
  'item-separator': ANY,
  'json-node-output-method': ANY,
  'media-type': ANY,
  'normalization-form': ANY,
  'omit-xml-declaration': BOOLEAN,
  'parameter-document': ANY,
  standalone: either(BOOLEAN, oneOf('omit')),
  'suppress-indentation': NAMES,
  'undeclare-prefixes': BOOLEAN,
};

/** Those of XSLT 3.0 §3.4. `Settings` checks the values that are `ANY` here. */
export const STANDARD_ATTRIBUTES: AttributeRules = {
  'default-collation': ANY,
  'default-mode': ANY,
  'default-validation': oneOf('preserve', 'strip'),
  'exclude-result-prefixes': ANY,
  'expand-text': BOOLEAN,
  'extension-element-prefixes': ANY,
  'use-when': ANY,
  version: ANY,
  'xpath-default-namespace': ANY,
};

/** Its attributes are those in the XSLT namespace. */
export const LITERAL_RESULT_ELEMENT = instruction('#body', ELEMENT_CONTENT);

const ELEMENTS: Readonly<Record<string, ElementSyntax>> = {
  // Modules and packages
  stylesheet: part('#declaration', MODULE),
  transform: part('#declaration', MODULE),
  package: part('#declaration|expose', {
    ...MODULE,
    name: ANY,
    'package-version': PACKAGE_VERSION,
    'declared-modes': BOOLEAN,
  }),
  include: declaration('', { href: REQUIRED }),
  import: declaration('', { href: REQUIRED }),
  'import-schema': declaration('#body', { namespace: ANY, 'schema-location': ANY }),
  'use-package': declaration('accept|override*', { name: REQUIRED, 'package-version': ANY }),
  expose: part('', { component: COMPONENT, names: REQUIRED, visibility: required(VISIBILITY) }),
  accept: part('', {
    component: COMPONENT,
    names: REQUIRED,
    visibility: required(either(VISIBILITY, oneOf('hidden'))),
  }),
  override: part('template|function|variable|param|attribute-set*'),
  'global-context-item': declaration('', CONTEXT_ITEM),

  // Templates, functions and variables
  template: declaration('context-item? param* #body', {
    match: ANY,
    name: DECLARED_NAME,
    priority: { ...DECIMAL, code: 'XTSE0530' },
    mode: ANY,
    as: ANY,
    visibility: VISIBILITY,
  }),
  'context-item': part('', CONTEXT_ITEM),
  mode: declaration('', {
    name: DECLARED_NAME,
    streamable: BOOLEAN,
    'use-accumulators': ANY,
    'on-no-match': oneOf('deep-copy', 'shallow-copy', 'deep-skip', 'shallow-skip', 'text-only-copy', 'fail'),
    'on-multiple-match': oneOf('use-last', 'fail'),
    'warning-on-no-match': BOOLEAN,
    'warning-on-multiple-match': BOOLEAN,
    typed: either(BOOLEAN, oneOf('strict', 'lax', 'unspecified')),
    visibility: oneOf('public', 'private', 'final'),
  }),
  function: declaration('param* #body', {
    name: required(DECLARED_NAME),
    as: ANY,
    visibility: VISIBILITY,
    streamability: NAME,
    'override-extension-function': BOOLEAN,
    override: BOOLEAN,
    'new-each-time': either(BOOLEAN, oneOf('maybe')),
    cache: BOOLEAN,
  }),
  'attribute-set': declaration('attribute*', {
    name: required(DECLARED_NAME),
    'use-attribute-sets': ATTRIBUTE_SETS,
    visibility: VISIBILITY,
    streamable: BOOLEAN,
  }),
  variable: { ...instruction('#body', { ...BINDING, static: BOOLEAN, visibility: VISIBILITY }), isDeclaration: true },
  param: declaration('#body', { ...BINDING, required: BOOLEAN, tunnel: BOOLEAN, static: BOOLEAN }),
  'with-param': part('#body', { ...BINDING, name: required(NAME), tunnel: BOOLEAN }),
  'apply-templates': instruction('sort|with-param*', {
    select: ANY,
    mode: either(NAME, oneOf('#default', '#unnamed', '#current')),
  }),
  'apply-imports': instruction('with-param*'),
  'next-match': instruction('with-param|fallback*'),
  'call-template': instruction('with-param*', { name: required(NAME) }),
  evaluate: instruction('with-param|fallback*', {
    xpath: REQUIRED,
    as: ANY,
    'base-uri': ANY,
    'with-params': ANY,
    'context-item': ANY,
    'namespace-context': ANY,
    'schema-aware': template(BOOLEAN),
  }),

  // Control
  sequence: instruction('#body', SELECT),
  if: instruction('#body', { test: REQUIRED }),
  choose: instruction('when+ otherwise?'),
  when: part('#body', { test: REQUIRED }),
  otherwise: part('#body'),
  'for-each': instruction('sort* #body', { select: REQUIRED }),
  iterate: instruction('param* on-completion? #body', { select: REQUIRED }),
  'next-iteration': instruction('with-param*'),
  break: instruction('#body', SELECT),
  'on-completion': part('#body', SELECT),
  try: instruction('#body catch catch|fallback*', { select: ANY, 'rollback-output': BOOLEAN }),
  catch: part('#body', { errors: ANY, select: ANY }),
  'where-populated': instruction('#body'),
  'on-empty': instruction('#body', SELECT),
  'on-non-empty': instruction('#body', SELECT),
  fork: instruction('fallback* for-each-group? sequence|fallback*'),
  fallback: instruction('#body'),
  message: instruction('#body', { select: ANY, terminate: template(BOOLEAN), 'error-code': ANY }),
  assert: instruction('#body', { test: REQUIRED, select: ANY, 'error-code': ANY }),

  // Construction
  element: instruction('#body', { name: REQUIRED, namespace: ANY, ...ELEMENT_CONTENT }),
  attribute: instruction('#body', { name: REQUIRED, namespace: ANY, select: ANY, separator: ANY, ...VALIDATION }),
  text: instruction('#text', { 'disable-output-escaping': BOOLEAN }),
  'value-of': instruction('#body', { select: ANY, separator: ANY, 'disable-output-escaping': BOOLEAN }),
  document: instruction('#body', VALIDATION),
  'processing-instruction': instruction('#body', { name: REQUIRED, select: ANY }),
  namespace: instruction('#body', { name: REQUIRED, select: ANY }),
  comment: instruction('#body', SELECT),
  copy: instruction('#body', { select: ANY, 'copy-namespaces': BOOLEAN, ...ELEMENT_CONTENT }),
  'copy-of': instruction('', {
    select: REQUIRED,
    'copy-accumulators': BOOLEAN,
    'copy-namespaces': BOOLEAN,
    ...VALIDATION,
  }),
  'namespace-alias': declaration('', { 'stylesheet-prefix': REQUIRED, 'result-prefix': REQUIRED }),
  map: instruction('#body'),
  'map-entry': instruction('#body', { key: REQUIRED, select: ANY }),
  number: instruction('', {
    value: ANY,
    select: ANY,
    level: oneOf('single', 'multiple', 'any'),
    count: ANY,
    from: ANY,
    format: ANY,
    lang: template(LANGUAGE),
    'letter-value': template(oneOf('alphabetic', 'traditional')),
    ordinal: ANY,
    'start-at': ANY,
    'grouping-separator': ANY,
    'grouping-size': template(INTEGER),
  }),

  // Sorting, grouping, merging and searching
  sort: part('#body', { ...SORT_KEY, stable: template(BOOLEAN) }),
  'perform-sort': instruction('sort+ #body', SELECT),
  'for-each-group': instruction('sort* #body', {
    select: REQUIRED,
    'group-by': ANY,
    'group-adjacent': ANY,
    'group-starting-with': ANY,
    'group-ending-with': ANY,
    composite: BOOLEAN,
    collation: ANY,
  }),
  merge: instruction('merge-source+ merge-action fallback*'),
  'merge-source': part('merge-key+', {
    name: NCNAME,
    'for-each-item': ANY,
    'for-each-source': ANY,
    select: REQUIRED,
    streamable: BOOLEAN,
    'use-accumulators': ANY,
    'sort-before-merge': BOOLEAN,
    ...VALIDATION,
  }),
  'merge-key': part('#body', SORT_KEY),
  'merge-action': part('#body'),
  'analyze-string': instruction('matching-substring? non-matching-substring? fallback*', {
    select: REQUIRED,
    regex: REQUIRED,
    flags: ANY,
  }),
  'matching-substring': part('#body'),
  'non-matching-substring': part('#body'),
  key: declaration('#body', {
    name: required(DECLARED_NAME),
    match: REQUIRED,
    use: ANY,
    composite: BOOLEAN,
    collation: ANY,
  }),
  accumulator: declaration('accumulator-rule+', {
    name: required(DECLARED_NAME),
    'initial-value': REQUIRED,
    as: ANY,
    streamable: BOOLEAN,
  }),
  'accumulator-rule': part('#body', { match: REQUIRED, phase: oneOf('start', 'end'), select: ANY }),

  // Sources and results
  'source-document': instruction('#body', {
    href: REQUIRED,
    streamable: BOOLEAN,
    'use-accumulators': ANY,
    ...VALIDATION,
  }),
  'strip-space': declaration('', { elements: REQUIRED }),
  'preserve-space': declaration('', { elements: REQUIRED }),
  'result-document': instruction('#body', {
    ...Object.fromEntries(Object.entries(SERIALIZATION).map(([name, rule]) => [name, template(rule)])),
    ...VALIDATION,
    format: ANY,
    href: ANY,
    'output-version': ANY,
    'use-character-maps': NAMES,
  }),
  output: declaration('', { ...SERIALIZATION, name: DECLARED_NAME, 'use-character-maps': NAMES }),
  'character-map': declaration('output-character*', { name: required(DECLARED_NAME), 'use-character-maps': NAMES }),
  'output-character': part('', { character: required(CHARACTER), string: REQUIRED }),
  'decimal-format': declaration('', {
    name: DECLARED_NAME,
    'decimal-separator': CHARACTER,
    'grouping-separator': CHARACTER,
    'exponent-separator': CHARACTER,
    'pattern-separator': CHARACTER,
    'minus-sign': CHARACTER,
    percent: CHARACTER,
    'per-mille': CHARACTER,
    'zero-digit': CHARACTER,
    digit: CHARACTER,
    infinity: ANY,
    NaN: ANY,
  }),
};

export function syntaxOf(localName: string): ElementSyntax | undefined {
  return Object.hasOwn(ELEMENTS, localName) ? ELEMENTS[localName] : undefined;
}

export function elementNames(): string[] {
  return Object.keys(ELEMENTS);
}
