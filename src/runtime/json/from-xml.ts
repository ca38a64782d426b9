import { fail } from '../errors.ts';
import { FN_NAMESPACE } from '../namespaces.ts';
import { DOCUMENT, ELEMENT, TEXT, type XNode } from '../tree/node.ts';
import { describeItem } from '../values/describe.ts';
import { doubleToString, quote, tryParseDouble } from '../values/lexical.ts';
import { isWhitespace, trimWhitespace } from '../values/whitespace.ts';
import { expandEscapes, literalOf } from './escapes.ts';

const ELEMENT_NAMES = ['map', 'array', 'string', 'number', 'boolean', 'null'];

/** As `fn:xml-to-json`. It follows the links of the tree, so depth costs no stack. */
export function jsonFromXML(input: XNode, indents: boolean): string {
  const top = input.kind === DOCUMENT ? soleElementOf(input) : input;
  /** For each open map, its keys so far; null for an array. */
  const open: (Set<string> | null)[] = [];
  const newLine = (): string => (indents ? `\n${'  '.repeat(open.length)}` : '');
  let json = '';
  let element = top;
  for (;;) {
    const name = checkedName(element);
    const keys = open.at(-1);
    checkAttributes(element, keys !== null, name === 'string' || element === top);
    if (keys) json += `"${keyOf(element, keys)}":${indents ? ' ' : ''}`;
    if (name !== 'map' && name !== 'array') {
      json += scalarOf(element, name);
    } else if (firstMemberOf(element) === null) {
      json += name === 'map' ? '{}' : '[]';
    } else {
      open.push(name === 'map' ? new Set() : null);
      json += (name === 'map' ? '{' : '[') + newLine();
      element = element.firstElement as XNode;
      continue;
    }
    for (; element !== top && element.nextElement === null; element = element.parent as XNode) {
      const closer = open.pop() === null ? ']' : '}';
      json += newLine() + closer;
    }
    if (element === top) return json;
    json += `,${newLine()}`;
    element = element.nextElement as XNode;
  }
}

function reject(node: XNode, fault: string): never {
  fail('FOJS0006', `The XML does not represent JSON: ${describeItem(node)} ${fault}`);
}

function soleElementOf(document: XNode): XNode {
  const element = firstMemberOf(document);
  return element !== null && element.nextElement === null ? element : reject(document, 'must have exactly one element');
}

/** Checks too that only whitespace stands between the members. */
function firstMemberOf(parent: XNode): XNode | null {
  const check = (text: string | null): void => {
    if (text !== null && !isWhitespace(text)) reject(parent, `has the text ${quote(text)}`);
  };
  check(parent.leadingText);
  for (let child = parent.firstLink; child !== null; child = child.nextLink) {
    if (child.kind === TEXT) check(child.stringValue);
    check(child.trailingText);
  }
  return parent.firstElement;
}

function checkedName(node: XNode): string {
  const { qname } = node;
  if (node.kind === ELEMENT && qname?.namespaceURI === FN_NAMESPACE && ELEMENT_NAMES.includes(qname.localName)) {
    return qname.localName;
  }
  return reject(node, `is none of the elements ${ELEMENT_NAMES.join(', ')} in the namespace ${FN_NAMESPACE}`);
}

/** The outermost element may have been taken from anywhere, so the caller lets it have any of the three. */
function checkAttributes(element: XNode, mayHaveKey: boolean, mayBeEscaped: boolean): void {
  for (let attribute = element.attributeList; attribute !== null; attribute = attribute.next) {
    const { namespaceURI, eqName } = attribute.name;
    if (namespaceURI !== '' && namespaceURI !== FN_NAMESPACE) continue;
    const isAllowed = eqName === 'escaped' ? mayBeEscaped : mayHaveKey && /^(escaped-)?key$/.test(eqName);
    if (!isAllowed) reject(element, `cannot have the attribute ${eqName} here`);
  }
}

function keyOf(element: XNode, earlierKeys: Set<string>): string {
  const key = element.attributeValue('key') ?? reject(element, 'is in a map but has no key');
  const isEscaped = booleanOf(element, element.attributeValue('escaped-key') ?? 'false');
  const literal = literalOf(key, isEscaped);
  const normalized = isEscaped ? expandEscapes(key) : key;
  if (earlierKeys.has(normalized)) reject(element, `repeats the key ${quote(key)}`);
  earlierKeys.add(normalized);
  return literal;
}

function scalarOf(element: XNode, name: string): string {
  if (element.firstElement !== null) reject(element, 'has an element inside it');
  const text = element.stringValue;
  if (name === 'string')
    return `"${literalOf(text, booleanOf(element, element.attributeValue('escaped') ?? 'false'))}"`;
  if (name === 'boolean') return String(booleanOf(element, text));
  if (name === 'null') return isWhitespace(text) ? 'null' : reject(element, 'must be empty');
  const number = tryParseDouble(text);
  if (number !== null && Number.isFinite(number)) return doubleToString(number);
  return reject(element, `has ${quote(text)} in the place of a finite number`);
}

function booleanOf(element: XNode, text: string): boolean {
  const value = trimWhitespace(text);
  if (value === 'true' || value === '1') return true;
  return value === 'false' || value === '0' ? false : reject(element, `has ${quote(text)} in the place of a boolean`);
}
