import { fail } from '../errors.ts';
import type { Builtin } from '../functions/builtin.ts';
import { OUTPUT_NAMESPACE } from '../namespaces.ts';
import { ELEMENT, isNode } from '../tree/node.ts';
import { describeItem } from '../values/describe.ts';
import type { Item, Sequence } from '../values/item.ts';
import { XdmMap } from '../values/map.ts';
import { readParameterDocument } from './parameter-document.ts';
import { readParameterMap } from './parameter-map.ts';
import type { OutputParameters } from './parameters.ts';
import { serializeSequence } from './serializer.ts';

export const fnSerialize = {
  signature: 'fn:serialize($arg as item()*, $params as item()? := ()) as xs:string',
  since: '3.0',
  body: (items: Sequence, parameters: Item | null): string =>
    serializeSequence(items, { method: 'xml', omitXmlDeclaration: true, ...readParameters(parameters) }),
} satisfies Builtin;

function readParameters(item: Item | null): OutputParameters {
  if (item === null) return {};
  if (item instanceof XdmMap) return { htmlVersion: 5, ...readParameterMap(item) };
  if (isNode(item) && item.kind === ELEMENT && item.eqName === `Q{${OUTPUT_NAMESPACE}}serialization-parameters`) {
    return readParameterDocument(item);
  }
  const expected = 'a map or an output:serialization-parameters element';
  fail('XPTY0004', `The second argument of fn:serialize must be ${expected}, but is ${describeItem(item)}`);
}
