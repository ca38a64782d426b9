import { replaceEach } from '../memory.ts';
import { ARRAY_NAMESPACE, FN_NAMESPACE, MAP_NAMESPACE, MATH_NAMESPACE, XS_NAMESPACE } from '../namespaces.ts';
import { ATTRIBUTE, isNode, NAMESPACE, type XNode } from '../tree/node.ts';
import { XdmArray } from '../values/array.ts';
import { type Atomic, type Item, isAtomic, payloadOf, type Sequence, typeOf } from '../values/item.ts';
import { atomicToString } from '../values/lexical.ts';
import { XdmMap } from '../values/map.ts';
import type { QName } from '../values/qname.ts';
import { Characters, type Expand } from './characters.ts';
import { xmlEscaping } from './escapes.ts';
import { bracketed, type Part, writeNested } from './nesting.ts';
import { serializeNode } from './node-methods.ts';
import type { OutputParameters } from './parameters.ts';

/** The adaptive output method (Serialization 3.1 §10). */
export function serializeAdaptively(items: Sequence, parameters: OutputParameters): string {
  const characters = new Characters(parameters);
  const expandText = characters.expander(null);
  const expandAttribute = characters.expander(xmlEscaping(true).attribute);
  const forNodes = { omitXmlDeclaration: true, ...parameters };

  function nodeText(node: XNode): string {
    if (node.kind !== ATTRIBUTE && node.kind !== NAMESPACE) return serializeNode(node, forNodes);
    const name = node.qname?.lexicalName;
    const written = node.kind === ATTRIBUTE ? name : `xmlns${name === undefined ? '' : `:${name}`}`;
    return `${written}="${expandAttribute(node.stringValue)}"`;
  }

  function partsOf(item: Item): Part[] {
    if (isNode(item)) return [nodeText(item)];
    if (isAtomic(item)) return [atomicText(item, expandText)];
    if (item instanceof XdmMap) {
      const entries = Array.from(item.entries(), ({ key, value }) => [[key], ':', value]);
      return bracketed('map{', entries, ',', '}');
    }
    if (!(item instanceof XdmArray)) return [`${functionName(item.name)}#${item.arity}`];
    const members = item.members().map((member) => [member]);
    return bracketed('[', members, ',', ']');
  }

  function open(value: Sequence): Part[] {
    if (value.length === 1) return partsOf(value[0]);
    const members = value.map((item) => [[item]]);
    return bracketed('(', members, ',', ')');
  }

  return items.map((item) => writeNested([item], open)).join(parameters.itemSeparator ?? '\n');
}

function atomicText(value: Atomic, expand: Expand): string {
  const text = atomicToString(value);
  const { family } = typeOf(value);
  switch (family) {
    case 'boolean':
      return `${text}()`;
    case 'string':
    case 'untypedAtomic':
    case 'anyURI':
      return `"${expand(replaceEach(text, /"/g, '""'))}"`;
    case 'integer':
    case 'decimal':
      return text;
    case 'double':
      return Number.isFinite(payloadOf(value)) ? exponentForm(payloadOf(value) as number) : text;
    case 'QName':
    case 'NOTATION':
      return uriQualified(payloadOf(value) as QName);
    case 'yearMonthDuration':
    case 'dayTimeDuration':
      return `xs:duration("${expand(text)}")`;
    default:
      return `xs:${family}("${expand(text)}")`;
  }
}

function exponentForm(value: number): string {
  const [mantissa, exponent] = value.toExponential().split('e');
  return `${Object.is(value, -0) ? '-' : ''}${mantissa}${mantissa.includes('.') ? '' : '.0'}e${Number(exponent)}`;
}

function functionName(name: QName | null): string {
  if (name === null) return '(anonymous-function)';
  const prefixes = new Map([
    [FN_NAMESPACE, 'fn'],
    [MATH_NAMESPACE, 'math'],
    [MAP_NAMESPACE, 'map'],
    [ARRAY_NAMESPACE, 'array'],
    [XS_NAMESPACE, 'xs'],
  ]);
  const prefix = prefixes.get(name.namespaceURI);
  return prefix === undefined ? uriQualified(name) : `${prefix}:${name.localName}`;
}

function uriQualified({ namespaceURI, localName }: QName): string {
  return `Q{${namespaceURI}}${localName}`;
}
