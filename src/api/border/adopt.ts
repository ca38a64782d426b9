import { payloadOf } from '../../runtime/values/item.ts';
import { qnameFromEQName } from '../../runtime/values/qname.ts';
import { DynamicState, type Entry } from '../dynamic-context.ts';
import { XOutputParameters } from '../results/output-parameters.ts';
import { ForwardingResult, ForwardingTextResult } from '../results/results.ts';
import { contentSource } from '../sources.ts';
import { XItemView, XSequenceCursor } from '../views/views.ts';
import { mapValues, THIS_COPY } from './describe.ts';
import { ownAtomic, ownItems, ownName, portableItems } from './items.ts';
import { BORDER_VERSION, DESCRIBE, type Describable, type Description, type PortableContext } from './protocol.ts';

/** Undefined unless the value is an object of another copy of xjit. */
export function foreignDescription(value: unknown): Description | undefined {
  return typeof value === 'object' ? (value as Describable | null)?.[DESCRIBE]?.(BORDER_VERSION, THIS_COPY) : undefined;
}

/** This copy's counterpart of another copy's object. Any other value is itself. A context becomes its state, and a type its syntax. */
export function adopt<Value>(value: Value): Value {
  const description = foreignDescription(value);
  return description === undefined ? value : ((counterpartOf(description) ?? value) as Value);
}

function counterpartOf(description: Description): unknown {
  switch (description.kind) {
    case 'name':
      return ownName(description);
    case 'atomic':
      return payloadOf(ownAtomic(description));
    case 'type':
      return description.syntax;
    case 'parameters':
      return new XOutputParameters(description.values);
    case 'text':
      return contentSource(description.content, description.systemId);
    case 'item':
      return new XItemView(ownItems([description.item])[0]);
    case 'cursor':
      return new XSequenceCursor(ownItems(description.items), description.index);
    case 'context':
      return ownState(description);
    case 'stream-result':
      return new ForwardingTextResult(description.url, description.open);
    case 'item-result':
      return new ForwardingResult((items, given, isNew) => description.accept(portableItems(items), given, isNew));
    default:
      return undefined;
  }
}

function ownState(context: PortableContext): DynamicState {
  const { functions, collations, getSource, getResult, getCollection, getText, report, entry } = context;
  return Object.assign(new DynamicState(), {
    variables: mapValues(context.variables, (value) => ({ value })),
    functions,
    collations,
    getSource,
    getResult,
    getCollection,
    getText,
    report,
    baseOutputURI: context.baseOutputURI,
    outputParameters: context.outputParameters,
    implicitTimezone: context.implicitTimezone,
    checksAssertions: context.checksAssertions === true,
    entry:
      entry && ({ ...entry, name: entry.name.startsWith('#') ? entry.name : qnameFromEQName(entry.name) } as Entry),
  });
}
