// XPath 2.0 to 3.1 and XQuery 1.0 to 3.1. The trees are typed in src/compiler/syntax/ast.ts and prolog.ts.
//
// - Every token takes the white space and comments after it: `_` after punctuation, `K` after a keyword.
// - No two alternatives share a prefix that holds an expression, so time is linear at any nesting.
// - Binary operators are one flat list, which `foldOperators` turns into a tree.

{{
const COMPARISON = 3;
/** XPath 1.0 binds `<` and its kin more tightly than `=`. */
const RELATION = 3.5;
const RANGE = 5;

const operator = (precedence, fields, since = '2.0') => ({ precedence, fields, since });
const comparison = (style, name) => operator(COMPARISON, { kind: 'comparison', style, operator: name });
const OPERATORS = new Map([
  ['or', operator(1, { kind: 'logical', operator: 'or' })],
  ['and', operator(2, { kind: 'logical', operator: 'and' })],
  ...Object.entries({ '=': 'eq', '!=': 'ne', '<': 'lt', '<=': 'le', '>': 'gt', '>=': 'ge' }).flatMap(
    ([symbol, name]) => [[symbol, comparison('general', name)], [name, comparison('value', name)]],
  ),
  ...['is', '<<', '>>'].map((name) => [name, operator(COMPARISON, { kind: 'nodeComparison', operator: name })]),
  ['||', operator(4, { kind: 'concatenation' }, '3.0')],
  ['to', operator(RANGE, { kind: 'range' })],
  ...['+', '-'].map((name) => [name, operator(6, { kind: 'arithmetic', operator: name })]),
  ...['*', 'div', 'idiv', 'mod'].map((name) => [name, operator(7, { kind: 'arithmetic', operator: name })]),
  ...['|', 'union'].map((name) => [name, operator(8, { kind: 'combination', operator: 'union' })]),
  ...['intersect', 'except'].map((name) => [name, operator(9, { kind: 'combination', operator: name })]),
]);

/** The names that no unprefixed function call may have, each with the version that reserved it (XPath 3.1 §A.3). */
const RESERVED_NAMES = new Map([
  ...[
    'attribute', 'comment', 'document-node', 'element', 'empty-sequence', 'if', 'item', 'node',
    'processing-instruction', 'schema-attribute', 'schema-element', 'text', 'typeswitch',
  ].map((name) => [name, '2.0']),
  ...['function', 'namespace-node', 'switch'].map((name) => [name, '3.0']),
  ...['array', 'map'].map((name) => [name, '3.1']),
]);

const AXES = new Set([
  'child', 'descendant', 'descendant-or-self', 'attribute', 'namespace', 'self', 'following-sibling', 'following',
  'parent', 'ancestor', 'ancestor-or-self', 'preceding-sibling', 'preceding',
]);

const DECIMAL_FORMAT_PROPERTIES = new Set([
  'decimal-separator', 'grouping-separator', 'infinity', 'minus-sign', 'NaN', 'percent', 'per-mille', 'zero-digit',
  'digit', 'pattern-separator', 'exponent-separator',
]);

// The surrogates are those of U+10000 to U+EFFFF.
const NAME_START =
  /[a-zA-Z_\xC0-\xD6\xD8-\xF6\xF8-\u02FF\u0370-\u037D\u037F-\u1FFF\u200C\u200D\u2070-\u218F\u2C00-\u2FEF\u3001-\uDB7F\uF900-\uFDCF\uFDF0-\uFFFD]/y;
const NAME_CHARACTER =
  /[a-zA-Z0-9_.\-\xB7\xC0-\xD6\xD8-\xF6\xF8-\u037D\u037F-\u1FFF\u200C\u200D\u203F\u2040\u2070-\u218F\u2C00-\u2FEF\u3001-\uDB7F\uDC00-\uDFFF\uF900-\uFDCF\uFDF0-\uFFFD]/y;
const NAME = new RegExp(`${NAME_START.source}${NAME_CHARACTER.source}*`, 'y');
const KEYWORD_LIKE = /[a-z-]+/y;

const ENTITIES = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };
const XQUERY_VERSIONS = new Map([['1.0', '2.0'], ['3.0', '3.0'], ['3.1', '3.1']]);
const XQUERY_1_CLAUSES = /^((for|let) )+(where )?(orderBy )?$/;

const nameOf = (prefix, namespaceURI, localName, offset) => ({ prefix, namespaceURI, localName, offset });
const stringOf = (value, offset) => ({ kind: 'string', value, offset });
const emptyAt = (offset) => ({ kind: 'sequence', items: [], offset });
const collapseSpace = (text) => text.replace(/[ \t\r\n]+/g, ' ').replace(/^ | $/g, '');

/** Each suffix is a function from the expression so far to a larger one. */
const applySuffixes = (head, suffixes) => suffixes.reduce((operand, suffix) => suffix?.(operand) ?? operand, head);

function isXMLCharacter(code) {
  if (code < 0x20) return code === 0x9 || code === 0xa || code === 0xd;
  return code <= 0xd7ff || (code >= 0xe000 && code <= 0xfffd) || (code >= 0x10000 && code <= 0x10ffff);
}
}}

{
let version, fail, isXQuery, chainsComparisons;

/**
 * Each call of Peggy's `parse` makes the whole parser afresh, 45 KB of closures. So it is called once, for this
 * function, which resets Peggy's own variables and parses again. They are why Peggy's version is pinned.
 */
function parseAgain(text, request) {
  ({ version, fail, chainsComparisons } = request);
  isXQuery = request.startRule === 'XQuery';
  input = text;
  peg$currPos = peg$savedPos = peg$maxFailPos = request.start;
  peg$maxFailExpected = [];
  peg$silentFails = 0;
  try {
    const tree = peg$startRuleFunctions[request.startRule]();
    if (tree !== peg$FAILED && peg$currPos === text.length) return { tree };
    if (tree !== peg$FAILED) peg$fail(peg$endExpectation());
    return { offset: peg$maxFailPos, expected: peg$maxFailExpected };
  } finally {
    input = '';
    fail = null;
  }
}

// Peggy reads a character class one character at a time, into an array. Names and spaces are too common for that.

function skip(pattern) {
  pattern.lastIndex = peg$currPos;
  if (!pattern.test(input)) return false;
  peg$currPos = pattern.lastIndex;
  return true;
}

/** False if it stops at a comment. */
function skipSpace() {
  for (; peg$currPos < input.length; peg$currPos++) {
    const code = input.charCodeAt(peg$currPos);
    if (code !== 0x20 && code !== 0xa && code !== 0x9 && code !== 0xd) return code !== 0x28 || input[peg$currPos + 1] !== ':';
  }
  return true;
}

function refuse(message, at = offset()) {
  fail('XPST0003', message, at);
}

function requireVersion(needed, feature, at = offset()) {
  if (version < needed) refuse(`${feature} needs ${isXQuery ? 'XQuery' : 'XPath'} ${needed} or later`, at);
}

function isReserved({ prefix, namespaceURI, localName }) {
  return prefix === '' && namespaceURI === null && RESERVED_NAMES.get(localName) <= version;
}

/** Precedence climbing over `[operator, operand]` pairs. */
function foldOperators(head, tail) {
  let index = 0;
  function climb(first, minimum) {
    let left = first;
    let previous = 0;
    while (index < tail.length && tail[index][0].precedence >= minimum) {
      const [{ precedence, fields, symbol, offset }, operand] = tail[index++];
      if (precedence === previous && (precedence === RANGE || (precedence === COMPARISON && !chainsComparisons))) {
        refuse(`The operator "${symbol}" cannot be chained: put parentheses around its left operand`, offset);
      }
      previous = precedence;
      const { kind, style, operator } = fields;
      left = { kind, style, operator, left, right: climb(operand, precedence + 0.5), offset };
    }
    return left;
  }
  return climb(head, 0);
}

function abbreviatedStep(test, predicates) {
  const isAttribute = test.kind === 'attribute' || test.kind === 'schema-attribute';
  const axis = isAttribute ? 'attribute' : test.kind === 'namespace-node' ? 'namespace' : 'child';
  if (axis === 'namespace' && isXQuery) fail('XQST0134', 'XQuery has no namespace axis', offset());
  return { kind: 'step', axis, test, predicates, isAbbreviated: true, offset: offset() };
}
}

// ------------------------------------------------------------------------------------------------------ Start rules

Parser = "" { return parseAgain; }

XPath = _ @Expr

XQuery
  = _ VersionDeclaration? @(LibraryModule / MainModule)

Embedded
  = _ expression:Expr? "}" end:Offset $.* { return { expression, end }; }

SequenceTypeOnly = _ @SequenceType

Signature
  = name:EQName "(" _ parameters:SignatureParameter|.., Comma| variadic:("..." _)? ")" _
    "as" K result:("none" K { return null; } / SequenceType)
    { return { name, parameters, variadic: variadic !== null, result }; }

SignatureParameter
  = name:VariableName "as" K type:SequenceType fallback:(":=" _ @SignatureFallback _)?
    { return { name, type, fallback }; }

SignatureFallback = $('"' [^"]* '"' / "'" [^']* "'" / [a-z0-9.-]* "(" "."? ")" / [a-z0-9.-]+)

// ---------------------------------------------------------------------------------------------- Modules and prologs

VersionDeclaration
  = "xquery" K (Version Encoding? / Since30 Encoding) Semicolon

Version
  = "version" K declared:StringLiteral {
      if (!(XQUERY_VERSIONS.get(declared) <= version)) {
        fail('XQST0031', `XQuery version "${declared}" is not supported here`, offset());
      }
    }

Encoding
  = "encoding" K name:StringLiteral {
      if (!/^[A-Za-z][\w.-]*$/.test(name)) fail('XQST0087', `"${name}" is not the name of an encoding`, offset());
    }

LibraryModule
  = "module" K target:NamespaceBinding Semicolon declarations:Prolog { return { target, declarations, body: null }; }

MainModule
  = declarations:Prolog body:Expr { return { target: null, declarations, body }; }

Prolog
  = settings:(@Preamble Semicolon)* definitions:("declare" K @Definition Semicolon)* LatePreamble?
    { return [...settings, ...definitions]; }

Preamble = Import / "declare" K @Setting

LatePreamble
  = &(Preamble ";") { refuse('Imports, namespaces and settings must come before variables, functions and options'); }

Setting
  = NamespaceBinding
  / DecimalFormat
  / parts:Setter { return { kind: 'setter', setting: parts[0], value: parts[1], offset: offset() }; }

Setter
  = @("boundary-space" / "construction") K @("preserve" / "strip") K
  / @"ordering" K @("ordered" / "unordered") K
  / @"base-uri" K @URILiteral
  / setting:"copy-namespaces" K preserve:("preserve" / "no-preserve") K Comma inherit:("inherit" / "no-inherit") K
    { return [setting, `${preserve}, ${inherit}`]; }
  / "default" K "collation" K uri:URILiteral { return ['default collation', uri]; }
  / "default" K "order" K order:EmptyOrder { return ['default order', order]; }
  / "default" K role:("element" / "function") K "namespace" K uri:URILiteral
    { return [`default ${role} namespace`, uri]; }

NamespaceBinding
  = "namespace" K prefix:NCName _ "=" _ uri:URILiteral { return { kind: 'namespace', prefix, uri, offset: offset() }; }

DecimalFormat
  = name:("decimal-format" K @EQName / "default" K "decimal-format" K { return null; })
    properties:(@DecimalFormatProperty "=" _ @StringLiteral)* {
      requireVersion('3.0', 'A decimal format');
      return { kind: 'decimalFormat', name, properties, offset: offset() };
    }

DecimalFormatProperty "a property of a decimal format"
  = @name:NCName _ &{ return DECIMAL_FORMAT_PROPERTIES.has(name); }

Import
  = "import" K "schema" K prefix:(ImportPrefix / "default" K "element" K "namespace" K { return ''; })?
    uri:URILiteral locations:Locations
    { return { kind: 'schemaImport', prefix, uri, locations, offset: offset() }; }
  / "import" K "module" K prefix:ImportPrefix? uri:URILiteral locations:Locations
    { return { kind: 'moduleImport', prefix, uri, locations, offset: offset() }; }

ImportPrefix = "namespace" K @NCName _ "=" _

Locations = locations:("at" K @URILiteral|1.., Comma|)? { return locations ?? []; }

Definition
  = annotations:Annotation* definition:(VariableDeclaration / FunctionDeclaration)
    { return { ...definition, annotations }; }
  / "context" K "item" K item:("as" K @ItemType)? initial:Initializer {
      requireVersion('3.0', 'A context item declaration');
      return { kind: 'contextItem', type: item && { item, occurrence: '' }, ...initial, offset: offset() };
    }
  / "option" K name:EQName value:StringLiteral { return { kind: 'option', name, value, offset: offset() }; }

VariableDeclaration
  = "variable" K binding:Binding initial:Initializer
    { return { kind: 'variable', ...binding, ...initial, offset: offset() }; }

Initializer
  = ":=" _ value:ExprSingle { return { isExternal: false, value }; }
  / "external" K value:(Since30 ":=" _ @ExprSingle)? { return { isExternal: true, value }; }

FunctionDeclaration
  = "function" K name:EQName parameters:Parameters result:TypeDeclaration?
    body:(Enclosed / "external" K { return null; }) {
      if (version >= '3.0' && isReserved(name)) refuse(`No function may be named "${name.localName}"`, name.offset);
      return { kind: 'function', name, parameters, result, body, offset: offset() };
    }

Parameters = "(" _ @Binding|.., Comma| ")" _

Annotation
  = "%" _ name:EQName ("(" _ (StringLiteral / NumericLiteral)|1.., Comma| ")" _)? {
      requireVersion('3.0', 'An annotation');
      return name;
    }

// ------------------------------------------------------------------------------------------------------ Expressions

Expr
  = head:ExprSingle tail:(Comma @ExprSingle)*
    { return tail.length === 0 ? head : { kind: 'sequence', items: [head, ...tail], offset: offset() }; }

ExprSingle
  = &[efilst] @(InXQuery @(FLWOR / Switch / Typeswitch / Try) / InXPath @SimpleFLWOR / If / Quantified)
  / Operation

Enclosed = @BareEnclosed _

/** Without the space after it, which is content in a constructor. */
BareEnclosed
  = "{" _ body:Expr? "}" {
      if (body === null) requireVersion('3.1', 'An empty "{}"');
      return body ?? emptyAt(offset());
    }

/** Could be empty before 3.1, too. */
OptionalEnclosed = "{" _ body:Expr? "}" _ { return body ?? emptyAt(offset()); }

Binding = name:VariableName type:TypeDeclaration? { return { name, type }; }

UntypedBinding = name:VariableName { return { name, type: null }; }

SimpleFLWOR
  = clauses:("for" K @SimpleFor|1.., Comma| / "let" K @SimpleLet|1.., Comma|) "return" K result:ExprSingle
    { return { kind: 'flwor', clauses, result, offset: offset() }; }

SimpleFor
  = binding:UntypedBinding "in" K input:ExprSingle
    { return { kind: 'for', ...binding, allowsEmpty: false, position: null, input, offset: offset() }; }

SimpleLet
  = binding:UntypedBinding ":=" _ value:ExprSingle {
      requireVersion('3.0', '"let"');
      return { kind: 'let', ...binding, value, offset: offset() };
    }

FLWOR
  = head:InitialClause tail:(InitialClause / Where / GroupBy / OrderBy / Count)* "return" K result:ExprSingle {
      const clauses = [head, tail].flat(2);
      if (version < '3.0' && !XQUERY_1_CLAUSES.test(clauses.map(({ kind }) => `${kind} `).join(''))) {
        requireVersion('3.0', 'This sequence of FLWOR clauses');
      }
      return { kind: 'flwor', clauses, result, offset: offset() };
    }

InitialClause
  = "for" K @(ForBinding|1.., Comma| / Window)
  / "let" K @LetBinding|1.., Comma|

ForBinding
  = binding:Binding allowing:(Since30 "allowing" K "empty" K)? position:PositionalVariable? "in" K input:ExprSingle
    { return { kind: 'for', ...binding, allowsEmpty: allowing !== null, position, input, offset: offset() }; }

PositionalVariable = "at" K @VariableName

LetBinding
  = binding:Binding ":=" _ value:ExprSingle { return { kind: 'let', ...binding, value, offset: offset() }; }

Window
  = type:("tumbling" / "sliding") K "window" K binding:Binding "in" K input:ExprSingle
    "start" K start:WindowCondition ending:(@("only" K)? "end" K @WindowCondition)? {
      const [only, end] = ending ?? [null, null];
      const isSliding = type === 'sliding';
      if (isSliding && end === null) refuse('A sliding window needs an "end" condition');
      return { kind: 'window', ...binding, isSliding, input, start, end, onlyEnd: only !== null, offset: offset() };
    }

WindowCondition
  = current:VariableName? position:PositionalVariable? previous:("previous" K @VariableName)?
    next:("next" K @VariableName)? "when" K when:ExprSingle
    { return { current, position, previous, next, when }; }

Where = "where" K condition:ExprSingle { return { kind: 'where', condition, offset: offset() }; }

Count = "count" K name:VariableName { return { kind: 'count', name, offset: offset() }; }

GroupBy = "group" K "by" K keys:GroupingKey|1.., Comma| { return { kind: 'groupBy', keys, offset: offset() }; }

GroupingKey
  = name:VariableName definition:(@TypeDeclaration? ":=" _ @ExprSingle)? collation:Collation?
    { return { name, type: definition?.[0] ?? null, value: definition?.[1] ?? null, collation }; }

OrderBy
  = ("stable" K)? "order" K "by" K keys:OrderKey|1.., Comma| { return { kind: 'orderBy', keys, offset: offset() }; }

OrderKey
  = value:ExprSingle direction:(@("ascending" / "descending") K)? emptyOrder:EmptyOrder? collation:Collation?
    { return { value, descending: direction === 'descending', emptyOrder, collation, offset: offset() }; }

EmptyOrder = "empty" K @("greatest" / "least") K

Collation = "collation" K @URILiteral

Quantified
  = quantifier:("some" / "every") K bindings:QuantifiedBinding|1.., Comma| "satisfies" K condition:ExprSingle
    { return { kind: 'quantified', quantifier, bindings, condition, offset: offset() }; }

QuantifiedBinding
  = binding:(InXQuery @Binding / UntypedBinding) "in" K input:ExprSingle { return { ...binding, input }; }

/** A chain of `else if` is read as a list, so that its length takes no stack. */
If
  = branches:IfBranch+ !("if" K "(") otherwise:ExprSingle
    { return { kind: 'if', branches, otherwise, offset: offset() }; }

IfBranch
  = "if" K "(" _ condition:Expr ")" _ "then" K result:ExprSingle "else" K
    { return { condition, result }; }

Switch
  = "switch" K Since30 "(" _ subject:Expr ")" _ cases:SwitchCase+ "default" K "return" K otherwise:ExprSingle
    { return { kind: 'switch', subject, cases, otherwise, offset: offset() }; }

SwitchCase = operands:("case" K @ExprSingle)+ "return" K result:ExprSingle { return { operands, result }; }

Typeswitch
  = "typeswitch" K "(" _ subject:Expr ")" _ cases:TypeswitchCase+
    "default" K name:VariableName? "return" K result:ExprSingle
    { return { kind: 'typeswitch', subject, cases: [...cases, { name, types: [], result }], offset: offset() }; }

TypeswitchCase
  = "case" K name:(@VariableName "as" K)? types:SequenceType|1.., Since30 "|" _| "return" K result:ExprSingle
    { return { name, types, result }; }

Try
  = "try" K body:Enclosed catches:Catch+ {
      requireVersion('3.0', '"try"');
      return { kind: 'try', body, catches, offset: offset() };
    }

Catch = "catch" K tests:NameTest|1.., "|" _| result:Enclosed { return { tests, result }; }

// -------------------------------------------------------------------------------------------------------- Operators

Operation
  = head:Operand tail:(Operator Operand)* { return tail.length === 0 ? head : foldOperators(head, tail); }

Operator "an operator"
  = symbol:$("<" [<=]? / ">" [>=]? / "!=" / "=" / "||" / [|+*-] / [a-z]+ !NameCharacter)
    &{ return OPERATORS.has(symbol); } _ {
      const { precedence, fields, since } = OPERATORS.get(symbol);
      requireVersion(since, `The operator "${symbol}"`);
      const isTighter = chainsComparisons && /^[<>]=?$/.test(symbol);
      return { precedence: isTighter ? RELATION : precedence, fields, symbol, offset: offset() };
    }

Operand
  = head:Unary arrows:Arrow* types:(&[cit] @Cast? @Castable? @Treat? @InstanceOf?)?
    { return applySuffixes(applySuffixes(head, arrows), types ?? []); }

Arrow
  = "=>" _ callee:(EQName / VariableReference / Parenthesized) values:Arguments {
      requireVersion('3.1', 'The operator "=>"');
      const target = callee.kind === undefined ? { kind: 'call', name: callee } : { kind: 'dynamicCall', callee };
      return (first) => ({ ...target, arguments: [first, ...values], offset: callee.offset });
    }

Cast = offset:Offset "cast" K "as" K type:SingleType { return (operand) => ({ kind: 'cast', operand, ...type, offset }); }

Castable
  = offset:Offset "castable" K "as" K type:SingleType
    { return (operand) => ({ kind: 'castable', operand, ...type, offset }); }

Treat
  = offset:Offset "treat" K "as" K type:SequenceType { return (operand) => ({ kind: 'treat', operand, type, offset }); }

InstanceOf
  = offset:Offset "instance" K "of" K type:SequenceType
    { return (operand) => ({ kind: 'instanceOf', operand, type, offset }); }

Unary
  = operator:[+-] _ operand:Unary { return { kind: 'unary', operator, operand, offset: offset() }; }
  / &[(v] InXQuery @(Validate / Extension)
  / head:Path tail:SimpleMap* { return applySuffixes(head, tail); }

SimpleMap
  = offset:Offset "!" !"=" _ right:Path {
      requireVersion('3.0', 'The operator "!"');
      return (left) => ({ kind: 'simpleMap', left, right, offset });
    }

Validate
  = "validate" K mode:(@("lax" / "strict") K / Since30 "type" K @EQName)? "{" _ operand:Expr "}" _
    { return { kind: 'validate', mode: mode ?? 'strict', operand, offset: offset() }; }

Extension
  = pragmas:Pragma+ "{" _ body:Expr? "}" _ { return { kind: 'extension', pragmas, body, offset: offset() }; }

Pragma = "(#" Space? @BareEQName (Space (!"#)" .)*)? "#)" _

// ------------------------------------------------------------------------------------------------------------ Paths

Path
  = head:Step tail:NextStep* { return applySuffixes(head, tail); }
  / tail:NextStep+ { return applySuffixes({ kind: 'root', offset: offset() }, tail); }
  // XQuery 3.1 §A.1.2, leading-lone-slash: what could start a step is taken as one.
  / "/" !"/" _ !(InXQuery "<" ![<=]) { return { kind: 'root', offset: offset() }; }

NextStep
  = offset:Offset operator:("//" / "/") _ right:Step
    { return (left) => ({ kind: 'path', operator, left, right, offset }); }

Step
  = head:Primary tail:Postfix* { return applySuffixes(head, tail); }
  / AxisStep
  / ExpectedExpression

ExpectedExpression "an expression" = &{ return false; }

AxisStep
  = "@" _ test:NodeTest predicates:Predicate*
    { return { kind: 'step', axis: 'attribute', test, predicates, isAbbreviated: true, offset: offset() }; }
  / ".." _ predicates:Predicate* {
      const test = { kind: 'node', offset: offset() };
      return { kind: 'step', axis: 'parent', test, predicates, isAbbreviated: true, offset: offset() };
    }
  / axis:Axis test:NodeTest predicates:Predicate*
    { return { kind: 'step', axis, test, predicates, isAbbreviated: false, offset: offset() }; }
  / test:NodeTest predicates:Predicate* { return abbreviatedStep(test, predicates); }

Axis "an axis"
  = name:KeywordLike _ "::" _ {
      if (!AXES.has(name)) refuse(`There is no axis named "${name}"`);
      if (name === 'namespace' && isXQuery) refuse('XQuery has no namespace axis');
      return name;
    }

KeywordLike = $&{ return skip(KEYWORD_LIKE); }

NodeTest = KindTest / NameTest

NameTest "a name or a wildcard"
  = name:(Wildcard / BareEQName) _ { return Object.assign(name, { kind: 'name' }); }

Wildcard
  = "*" localName:(":" @NCName)? { return nameOf('*', null, localName ?? '*', offset()); }
  / uri:BracedURI "*" { return nameOf('', uri, '*', offset()); }
  / prefix:NCName ":*" { return nameOf(prefix, null, '*', offset()); }

Predicate = "[" _ @Expr "]" _

Postfix
  = offset:Offset predicate:Predicate { return (input) => ({ kind: 'filter', input, predicate, offset }); }
  / offset:Offset values:Arguments {
      requireVersion('3.0', 'A dynamic function call');
      return (callee) => ({ kind: 'dynamicCall', callee, arguments: values, offset });
    }
  / Lookup

Lookup
  = offset:Offset "?" _ key:KeySpecifier {
      requireVersion('3.1', 'The operator "?"');
      return (input) => ({ kind: 'lookup', input, key, offset });
    }

KeySpecifier
  = NCNameAsString
  / text:Digits EndOfNumber { return { kind: 'number', type: 'integer', text, offset: offset() }; }
  / Parenthesized
  / "*" _ { return null; }

Arguments = "(" _ @Argument|.., Comma| ")" _

Argument
  = "?" _ &[,)] {
      requireVersion('3.0', 'An argument placeholder');
      return null;
    }
  / ExprSingle

// ---------------------------------------------------------------------------------------------- Primary expressions

Primary
  = &NameStart @(&[acdefmnoptu] @KeywordPrimary / FunctionUse)
  / VariableReference
  / Parenthesized
  / value:StringLiteral { return stringOf(value, offset()); }
  / NumericLiteral
  / "." !"." _ { return { kind: 'contextItem', offset: offset() }; }
  / SquareArray
  / lookup:Lookup { return lookup({ kind: 'contextItem', offset: offset() }); }
  / InXQuery @(@DirectConstructor _ / StringConstructor / &"%" @InlineFunction)

KeywordPrimary
  = Map
  / CurlyArray
  / InlineFunction
  / InXQuery @(ComputedConstructor / Ordered)

FunctionUse
  = name:EQName &{ return !isReserved(name); } use:(Arguments / Arity) {
      if (Array.isArray(use)) return { kind: 'call', name, arguments: use, offset: offset() };
      return { kind: 'functionReference', name, arity: use, offset: offset() };
    }

Arity
  = "#" _ arity:Digits EndOfNumber {
      requireVersion('3.0', 'A function reference');
      return Number(arity);
    }

VariableReference = name:VariableName { return { kind: 'variable', name, offset: offset() }; }

Parenthesized
  = "(" _ operand:Expr? ")" _
    { return operand === null ? emptyAt(offset()) : { kind: 'parenthesized', operand, offset: offset() }; }

Ordered
  = ("ordered" / "unordered") K operand:Enclosed { return { kind: 'parenthesized', operand, offset: offset() }; }

InlineFunction
  = Since30 annotations:Annotation* "function" K parameters:Parameters result:TypeDeclaration? body:Enclosed
    { return { kind: 'inlineFunction', annotations, parameters, result, body, offset: offset() }; }

Map
  = "map" K "{" _ entries:MapEntry|.., Comma| "}" _ {
      requireVersion('3.1', 'A map constructor');
      return { kind: 'map', entries, offset: offset() };
    }

MapEntry = key:ExprSingle ":" _ value:ExprSingle { return { key, value }; }

SquareArray
  = "[" _ members:ExprSingle|.., Comma| "]" _ {
      requireVersion('3.1', 'An array constructor');
      return { kind: 'squareArray', members, offset: offset() };
    }

CurlyArray
  = "array" K content:Enclosed {
      requireVersion('3.1', 'An array constructor');
      return { kind: 'curlyArray', content, offset: offset() };
    }

StringConstructor
  = "``[" parts:($(!"`{" !"]``" .)+ / Interpolation)* "]``" _ {
      requireVersion('3.1', 'A string constructor');
      return { kind: 'stringTemplate', parts, offset: offset() };
    }

Interpolation = "`" @BareEnclosed "`"

// ----------------------------------------------------------------------------------------------- Node constructors

ComputedConstructor
  = kind:("document" / "text" / "comment") K content:Enclosed { return { kind, content, offset: offset() }; }
  / kind:("element" / "attribute") K name:(EQName / ComputedName) content:OptionalEnclosed
    { return { kind, name, content, offset: offset() }; }
  / "processing-instruction" K target:(NCNameAsString / ComputedName) content:OptionalEnclosed
    { return { kind: 'processingInstruction', target, content, offset: offset() }; }
  / "namespace" K prefix:(NCNameAsString / Enclosed) content:Enclosed {
      requireVersion('3.0', 'A namespace constructor');
      return { kind: 'namespace', prefix, content, offset: offset() };
    }

ComputedName = "{" _ @Expr "}" _

DirectConstructor = DirectElement / DirectComment / DirectProcessingInstruction

DirectElement
  = "<" tag:Tag attributes:(Space @DirectAttribute)* Space?
    rest:("/>" { return [[], tag]; } / ">" @ElementContent* @(EndTag / !. { return null; })) {
      const [content, endTag] = rest;
      if (endTag === null) refuse(`The element <${tag.text}> has no end tag`);
      if (endTag.text !== tag.text) {
        const message = `The end tag </${endTag.text}> does not match the start tag <${tag.text}>`;
        fail(version < '3.0' ? 'XPST0003' : 'XQST0118', message, endTag.name.offset);
      }
      return { kind: 'directElement', name: tag.name, attributes, content, offset: offset() };
    }

EndTag = "</" @Tag Space? ">"

Tag = name:QName { return { name, text: text() }; }

DirectAttribute = name:QName Space? "=" Space? value:AttributeValue { return { name, value }; }

AttributeValue
  = '"' @('""' { return '"'; } / "'" / AttributeContent)* '"'
  / "'" @("''" { return "'"; } / '"' / AttributeContent)* "'"

AttributeContent
  = characters:$[^"'{}<&]+ { return characters.replace(/[\t\n]/g, ' '); }
  / Escape
  / BareEnclosed

ElementContent
  = pieces:($[^{}<&]+ / Escape / CDATA)+
    { return { kind: 'characters', value: pieces.join(''), isBoundarySpace: !/[^ \t\n]/.test(text()), offset: offset() }; }
  / DirectConstructor
  / operand:BareEnclosed { return { kind: 'parenthesized', operand, offset: offset() }; }

Escape
  = Reference
  / @"{" "{"
  / @"}" "}"
  / "}" { refuse('A literal brace must be doubled, as {{ or }}'); }

CDATA = "<![CDATA[" @$(!"]]>" .)* "]]>"

DirectComment
  = "<!--" content:$(!"--" .)* "-->" { return { kind: 'comment', content: stringOf(content, offset()), offset: offset() }; }

DirectProcessingInstruction
  = "<?" target:NCName content:(Space @$(!"?>" .)*)? "?>" {
      if (target.toLowerCase() === 'xml') refuse(`No processing instruction may be named "${target}"`);
      const at = offset();
      return { kind: 'processingInstruction', target: stringOf(target, at), content: stringOf(content ?? '', at), offset: at };
    }

// ------------------------------------------------------------------------------------------------------------ Types

TypeDeclaration = "as" K @SequenceType

SingleType = target:EQName optional:("?" _)? { return { target, allowsEmpty: optional !== null }; }

SequenceType
  = "empty-sequence" _ "(" _ ")" _ { return { item: null, occurrence: '?' }; }
  / item:ItemType occurrence:(@[?*+] _)? { return { item, occurrence: occurrence ?? '' }; }

ItemType
  = KindTest
  / "item" _ "(" _ ")" _ { return { kind: 'item' }; }
  / Since30 @(FunctionTest / "(" _ @ItemType ")" _)
  / Since31 @(MapTest / ArrayTest)
  / name:EQName { return { kind: 'atomic', name }; }

FunctionTest
  = annotations:(InXQuery @Annotation)* "function" _ "(" _ signature:(
      "*" _ ")" _ { return null; }
    / parameters:SequenceType|.., Comma| ")" _ result:TypeDeclaration { return { parameters, result }; }
    ) { return { kind: 'function', annotations, signature }; }

MapTest
  = "map" _ "(" _ entry:("*" _ { return null; } / key:EQName Comma value:SequenceType { return { key, value }; }) ")" _
    { return { kind: 'map', entry }; }

ArrayTest = "array" _ "(" _ member:("*" _ { return null; } / SequenceType) ")" _ { return { kind: 'array', member }; }

KindTest
  = &(KeywordLike _ "(") @(
      kind:("node" / "text" / "comment" / Since30 @"namespace-node") _ "(" _ ")" _ { return { kind, offset: offset() }; }
    / kind:"document-node" _ "(" _ element:(ElementTest / SchemaElementTest)? ")" _
      { return { kind, element, offset: offset() }; }
    / kind:"processing-instruction" _ "(" _ target:(@NCName _ / TargetLiteral)? ")" _
      { return { kind, target, offset: offset() }; }
    / ElementTest
    / SchemaElementTest
    / kind:"attribute" _ "(" _ parts:(@NameOrWildcard @(Comma @EQName)?)? ")" _
      { return { kind, name: parts?.[0] ?? null, type: parts?.[1] ?? null, nillable: false, offset: offset() }; }
    / kind:"schema-attribute" _ "(" _ name:EQName ")" _ { return { kind, name, offset: offset() }; }
    )

ElementTest
  = kind:"element" _ "(" _ parts:(@NameOrWildcard @(Comma @SingleType)?)? ")" _ {
      const [name, type] = parts ?? [null, null];
      return { kind, name, type: type?.target ?? null, nillable: type?.allowsEmpty ?? false, offset: offset() };
    }

SchemaElementTest = kind:"schema-element" _ "(" _ name:EQName ")" _ { return { kind, name, offset: offset() }; }

NameOrWildcard = EQName / "*" _ { return null; }

TargetLiteral
  = literal:StringLiteral {
      const target = collapseSpace(literal);
      if (!options.isNCName(target)) fail('XPTY0004', `"${target}" cannot name a processing instruction`, offset());
      return target;
    }

// ----------------------------------------------------------------------------------------------------------- Tokens

NumericLiteral "a number"
  = digits:$([0-9]+ ("." [0-9]*)? / "." [0-9]+) exponent:$([eE] [+-]? [0-9]+)? EndOfNumber {
      const type = exponent !== '' ? 'double' : digits.includes('.') ? 'decimal' : 'integer';
      return { kind: 'number', type, text: digits + exponent, offset: offset() };
    }

Digits "an integer" = $[0-9]+

EndOfNumber
  = NameStart { refuse('A number must be followed by a space before a name'); }
  / _

StringLiteral "a string"
  = '"' pieces:($[^"&]+ / '""' { return '"'; } / Ampersand)* '"' _ { return pieces.join(''); }
  / "'" pieces:($[^'&]+ / "''" { return "'"; } / Ampersand)* "'" _ { return pieces.join(''); }
  / quote:["'] { refuse(`The string that starts here has no closing ${quote}`); }

URILiteral = uri:StringLiteral { return collapseSpace(uri); }

Ampersand = InXQuery @Reference / "&"

Reference "a reference"
  = "&" name:("lt" / "gt" / "amp" / "quot" / "apos") ";" { return ENTITIES[name]; }
  / "&#" digits:$([0-9]+ / "x" [0-9a-fA-F]+) ";" {
      const code = Number(`0${digits}`);
      if (!isXMLCharacter(code)) fail('XQST0090', `${text()} is not a character of XML`, offset());
      return String.fromCodePoint(code);
    }
  / "&" { refuse('"&" must start a character reference or one of &lt; &gt; &amp; &quot; &apos;'); }

VariableName = "$" _ @EQName

EQName "a name" = @BareEQName _

BareEQName
  = uri:BracedURI localName:NCName { return nameOf('', uri, localName, offset()); }
  / QName

BracedURI
  = "Q{" pieces:($[^&{}]+ / Ampersand)* "}" {
      requireVersion('3.0', 'A name with a URI in braces');
      const uri = collapseSpace(pieces.join(''));
      if (uri === 'http://www.w3.org/2000/xmlns/') fail('XQST0070', `No name may be in the namespace ${uri}`, offset());
      return uri;
    }

QName "a name"
  = first:NCName second:(":" @NCName)?
    { return second === null ? nameOf('', null, first, offset()) : nameOf(first, null, second, offset()); }

NCNameAsString = name:NCName _ { return stringOf(name, offset()); }

NCName "a name" = $&{ return skip(NAME); }

NameStart = &{ return skip(NAME_START); }

NameCharacter = &{ return skip(NAME_CHARACTER); }

Comma = "," _

Semicolon = ";" _

/** The end of a keyword. */
K = !NameCharacter _

_ = &{ return skipSpace(); } / Comments

Comments "white space" = (Comment [ \t\r\n]*)+

Space "white space" = [ \t\r\n]+

Comment
  = "(:" ([^(:]+ / Comment / !":)" .)* ":)"
  / "(:" { refuse('The comment that starts here has no closing ":)"'); }

Offset = "" { return offset(); }

InXQuery = &{ return isXQuery; }

InXPath = &{ return !isXQuery; }

Since30 = &{ return version >= '3.0'; }

Since31 = &{ return version >= '3.1'; }
