import { fail } from '../errors.ts';
import { isNode } from '../tree/node.ts';
import { XdmArray } from '../values/array.ts';
import { type Item, isAtomic, type Sequence, typeOf } from '../values/item.ts';
import { atomicToString } from '../values/lexical.ts';
import { XdmMap } from '../values/map.ts';
import { isNumeric } from '../values/numeric.ts';
import { Characters } from './characters.ts';
import { JSON_ESCAPING } from './escapes.ts';
import { DEEPEST_INDENT } from './indenter.ts';
import { bracketed, type Part, writeNested } from './nesting.ts';
import { serializeNode } from './node-methods.ts';
import type { OutputParameters } from './parameters.ts';

/** The json output method (Serialization 3.1 §9). */
export function serializeAsJSON(items: Sequence, parameters: OutputParameters): string {
  const { indent, indentSpaces = 2, allowDuplicateNames, jsonNodeOutputMethod = 'xml' } = parameters;
  const expand = new Characters(parameters).expander(JSON_ESCAPING);
  const quoted = (text: string): string => `"${expand(text)}"`;
  const lineStart = (depth: number): string => '\n'.padEnd(1 + Math.min(depth, DEEPEST_INDENT) * indentSpaces);

  function structure(open: string, entries: Part[][], close: string, depth: number): Part[] {
    if (!indent || entries.length === 0) return bracketed(open, entries, ',', close);
    return bracketed(open + lineStart(depth + 1), entries, `,${lineStart(depth + 1)}`, lineStart(depth) + close);
  }

  function entriesOf(map: XdmMap): Part[][] {
    const names = new Set<string>();
    return Array.from(map.entries(), ({ key, value }) => {
      const name = atomicToString(key);
      if (names.has(name) && !allowDuplicateNames) fail('SERE0022', `Two keys of a map are both "${name}" in JSON`);
      names.add(name);
      return [quoted(name) + (indent ? ': ' : ':'), value];
    });
  }

  function leaf(item: Item): string {
    if (isNode(item)) return quoted(serializeNode(item, { method: jsonNodeOutputMethod, omitXmlDeclaration: true }));
    if (!isAtomic(item)) fail('SERE0021', 'A function cannot be written as JSON');
    const text = atomicToString(item);
    if (!isNumeric(item)) return typeOf(item).family === 'boolean' ? text : quoted(text);
    return /\d/.test(text) ? text : fail('SERE0020', `The number ${text} cannot be written as JSON`);
  }

  return writeNested(items, (value, depth) => {
    if (value.length === 0) return ['null'];
    if (value.length > 1) {
      fail('SERE0023', `A sequence of ${value.length} items cannot be written as JSON. Make an array of it`);
    }
    const [item] = value;
    if (item instanceof XdmMap) return structure('{', entriesOf(item), '}', depth);
    if (!(item instanceof XdmArray)) return [leaf(item)];
    const members = item.members().map((member) => [member]);
    return structure('[', members, ']', depth);
  });
}
