import { fail } from '../errors.ts';
import { OUTPUT_NAMESPACE } from '../namespaces.ts';
import { DOCUMENT, TEXT, type XNode } from '../tree/node.ts';
import { displayName, type QName } from '../values/qname.ts';
import { isWhitespace } from '../values/whitespace.ts';
import { isParameterName, type OutputParameters, parseParameter } from './parameters.ts';

/** Reads an `output:serialization-parameters` element, or a document of one (Serialization 3.1 §3.1). */
export function readParameterDocument(node: XNode): OutputParameters {
  const root = node.kind === DOCUMENT ? node.firstElement : node;
  if (root === null || root.eqName !== `Q{${OUTPUT_NAMESPACE}}serialization-parameters`) {
    reject('Output parameters must stand in an output:serialization-parameters element');
  }
  readAttributes(root, []);
  const parameters: OutputParameters = {};
  const seen = new Set<string>();
  for (const element of childElements(root)) {
    const name = element.qname as QName;
    if (seen.has(name.eqName)) fail('SEPM0019', `The output parameter ${displayName(name)} is given twice`);
    seen.add(name.eqName);
    if (name.namespaceURI === '') reject(`The output parameter ${name.localName} is in no namespace`);
    if (name.namespaceURI === OUTPUT_NAMESPACE) Object.assign(parameters, readParameter(element, name.localName));
  }
  return parameters;
}

function readParameter(element: XNode, name: string): OutputParameters {
  if (name === 'use-character-maps') return { useCharacterMaps: readCharacterMaps(element) };
  if (!isParameterName(name)) reject(`There is no output parameter ${name}`);
  if (childElements(element).length > 0) reject(`The element of the output parameter ${name} must be empty`);
  const [value] = readAttributes(element, ['value']);
  return parseParameter(name, value, element.namespaces, reject);
}

function readCharacterMaps(parent: XNode): Record<string, string> {
  readAttributes(parent, []);
  const map: Record<string, string> = {};
  for (const element of childElements(parent)) {
    const name = element.qname as QName;
    if (name.namespaceURI !== OUTPUT_NAMESPACE && name.namespaceURI !== '') continue;
    if (name.eqName !== `Q{${OUTPUT_NAMESPACE}}character-map`) {
      reject(`output:use-character-maps cannot hold ${displayName(name)}`);
    }
    const [character, replacement] = readAttributes(element, ['character', 'map-string']);
    if ([...character].length !== 1) reject(`A character map replaces one character, not "${character}"`);
    if (character in map) fail('SEPM0018', `The character "${character}" is mapped twice`);
    map[character] = replacement;
  }
  return map;
}

/** The values of the attributes that an element must have. It may have others only in foreign namespaces. */
function readAttributes(element: XNode, names: readonly string[]): string[] {
  const owner = displayName(element.qname as QName);
  for (let attribute = element.attributeList; attribute !== null; attribute = attribute.next) {
    const { namespaceURI, eqName } = attribute.name;
    const isForeign = namespaceURI !== '' && namespaceURI !== OUTPUT_NAMESPACE;
    if (!isForeign && !names.includes(eqName)) reject(`${owner} cannot have the attribute ${eqName}`);
  }
  return names.map((name) => element.attributeValue(name) ?? reject(`${owner} needs the attribute ${name}`));
}

function childElements(parent: XNode): XNode[] {
  const elements: XNode[] = [];
  for (let child = parent.first; child !== null; child = child.next) {
    if (child.kind === TEXT && !isWhitespace(child.stringValue)) {
      reject(`${displayName(parent.qname as QName)} cannot hold text`);
    }
  }
  for (let child = parent.firstElement; child !== null; child = child.nextElement) elements.push(child);
  return elements;
}

function reject(message: string): never {
  fail('SEPM0017', message);
}
