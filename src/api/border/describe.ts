import { DateTime } from '../../runtime/values/date-time.ts';
import { Decimal } from '../../runtime/values/decimal.ts';
import { Duration } from '../../runtime/values/duration.ts';
import type { Atomic } from '../../runtime/values/item.ts';
import { QName } from '../../runtime/values/qname.ts';
import { type DynamicState, XDynamicContext } from '../dynamic-context.ts';
import { XOutputParameters } from '../results/output-parameters.ts';
import { ItemResult, TextResult } from '../results/results.ts';
import { DOMSource, StreamSource, XItemSource } from '../sources.ts';
import { XSequenceType } from '../types/sequence-type.ts';
import { atomicFromJavaScript } from '../values/atomic-values.ts';
import type { ExternalFunction } from '../values/value.ts';
import { XItemView, XSequenceCursor } from '../views/views.ts';
import { adopt } from './adopt.ts';
import { ownItems, portableAtomic, portableItems, portableName } from './items.ts';
import { DESCRIBE, type Description, type PortableContext } from './protocol.ts';

type Class<Instance> = { readonly prototype: Instance };

/** Stands for this copy of xjit, when it asks an object to describe itself. */
export const THIS_COPY = {};

/** The one version that there is serves every reader. */
function describeWith<Instance extends object>(
  { prototype }: Class<Instance>,
  describe: (value: Instance) => Description,
): void {
  // The package and a linked module share their classes, and each describes them.
  if (Object.hasOwn(prototype, DESCRIBE)) return;
  Object.defineProperty(prototype, DESCRIBE, {
    value(this: Instance, _version: number, reader: unknown): Description | undefined {
      return reader === THIS_COPY ? undefined : describe(this);
    },
  });
}

/** Lets other copies of xjit read the objects that a compiled module can give out. */
export function describeValues(): void {
  describeWith(QName, (name) => ({ kind: 'name', ...portableName(name) }));
  for (const type of [Decimal, DateTime, Duration]) {
    describeWith<object>(type, (value) => portableAtomic(atomicFromJavaScript(value, null) as Atomic));
  }
  describeWith(XItemView, describeItemView);
  describeWith(XSequenceCursor, ({ items, index }) => ({ kind: 'cursor', items: portableItems(items), index }));
  describeWith(XOutputParameters, ({ values }) => ({ kind: 'parameters', values }));
  describeWith(XDynamicContext, (context) => ({ kind: 'context', ...portableContext(context.share()) }));
}

/** The same for the objects that only the package makes. */
export function describeSourcesAndResults(): void {
  describeWith(XSequenceType, (type) => ({ kind: 'type', syntax: type.toString() }));
  describeWith(XItemSource, (source) => describeItemView(source.getItem()));
  describeWith(DOMSource, (source) => ({ kind: 'item', item: { kind: 'node', node: source.getNode() } }));
  describeWith(StreamSource, ({ content, systemId }) => ({ kind: 'text', content, systemId }));
  describeWith(TextResult, (result) => ({
    kind: 'stream-result',
    url: result.url,
    open: (given) => result.open(given),
  }));
  describeWith(ItemResult, (result) => ({
    kind: 'item-result',
    accept: (items, given, isNew) => result.accept(ownItems(items), given, isNew),
  }));
}

function describeItemView({ item }: XItemView): Description {
  return { kind: 'item', item: portableItems([item])[0] };
}

function portableContext(state: DynamicState): PortableContext {
  const { getSource, getResult, getCollection, getText, report, entry } = state;
  return {
    variables: mapValues(state.variables, ({ value }) => value),
    functions: mapValues(state.functions, withOwnArguments),
    collations: state.collations,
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
