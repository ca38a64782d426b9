import { DateTime } from '../../runtime/values/date-time.ts';
import { Decimal } from '../../runtime/values/decimal.ts';
import { Duration } from '../../runtime/values/duration.ts';
import type { Atomic } from '../../runtime/values/item.ts';
import { QName } from '../../runtime/values/qname.ts';
import { type DynamicState, XDynamicContext } from '../dynamic-context.ts';
import { XOutputParameters } from '../results/output-parameters.ts';
import { ItemResult, StreamResult } from '../results/results.ts';
import { DOMSource, StreamSource, XItemSource } from '../sources.ts';
import { XSequenceType } from '../types/sequence-type.ts';
import { atomicFromJavaScript } from '../values/atomic-values.ts';
import type { ExternalFunction } from '../values/value.ts';
import { XItemView, XSequenceCursor } from '../views/views.ts';
import { adopt } from './adopt.ts';
import { ownItems, portableAtomic, portableItems, portableName } from './items.ts';
import { DESCRIBE, type Description, type PortableContext } from './protocol.ts';

/** The one version that there is serves every reader. */
export function describe(this: object, _version: number, reader: unknown): Description | undefined {
  return reader === describe ? undefined : descriptionOf(this);
}

/** Lets other copies of xjit read the objects of this one. Each entry point calls it. */
export function openBorder(): void {
  const values = [QName, Decimal, DateTime, Duration, XItemView, XSequenceType, XOutputParameters, XDynamicContext];
  for (const { prototype } of [...values, StreamSource, DOMSource, XItemSource, StreamResult, ItemResult]) {
    Object.defineProperty(prototype, DESCRIBE, { value: describe });
  }
}

function descriptionOf(value: object): Description {
  if (value instanceof QName) return { kind: 'name', ...portableName(value) };
  if (value instanceof XSequenceCursor)
    return { kind: 'cursor', items: portableItems(value.items), index: value.index };
  if (value instanceof XItemView) return { kind: 'item', item: portableItems([value.item])[0] };
  if (value instanceof XItemSource) return descriptionOf(value.getItem());
  if (value instanceof DOMSource) return { kind: 'item', item: { kind: 'node', node: value.getNode() } };
  if (value instanceof StreamSource) return { kind: 'text', content: value.content, systemId: value.systemId };
  if (value instanceof XSequenceType) return { kind: 'type', syntax: value.toString() };
  if (value instanceof XOutputParameters) return { kind: 'parameters', values: value.values };
  if (value instanceof XDynamicContext) return { kind: 'context', ...portableContext(value.share()) };
  if (value instanceof StreamResult) {
    return { kind: 'stream-result', target: value.target, accept: (text, given) => value.accept(text, given) };
  }
  if (value instanceof ItemResult) {
    return { kind: 'item-result', accept: (items, given, isNew) => value.accept(ownItems(items), given, isNew) };
  }
  return portableAtomic(atomicFromJavaScript(value, null) as Atomic);
}

function portableContext(state: DynamicState): PortableContext {
  const { getSource, getResult, getCollection, getText, report, entry } = state;
  return {
    variables: mapValues(state.variables, ({ value }) => value),
    functions: mapValues(state.functions, withOwnArguments),
    collations: mapValues(state.collations, ({ given }) => given),
    getSource,
    getResult,
    getCollection,
    getText,
    report,
    baseOutputURI: state.baseOutputURI,
    outputParameters: state.outputParameters,
    implicitTimezone: state.implicitTimezone,
    checksAssertions: state.checksAssertions,
    entry: entry && { ...entry, name: String(entry.name) },
  };
}

/** A bound function gets the `Decimal` and the `QName` of the copy through which it was bound. */
function withOwnArguments(implementation: ExternalFunction): ExternalFunction {
  const own = (value: unknown): unknown => {
    if (value instanceof Map) return new Map([...value].map(([key, held]) => [adopt(key), own(held)]));
    return Array.isArray(value) ? value.map(own) : adopt(value);
  };
  return (...values) => implementation(...(values.map(own) as never[]));
}

export function mapValues<From, To>(
  map: ReadonlyMap<string, From>,
  change: (value: From, key: string) => To,
): Map<string, To> {
  return new Map([...map].map(([key, value]) => [key, change(value, key)]));
}
