import { XProcessException } from '../../runtime/errors.ts';
import { castAtomic } from '../../runtime/values/cast.ts';
import { checkSequence } from '../../runtime/values/conversion.ts';
import { type Item, isAtomic, type Sequence, typeOf } from '../../runtime/values/item.ts';
import { matchesItemType } from '../../runtime/values/matching.ts';
import { ANY_ITEMS, type SequenceType } from '../../runtime/values/sequence-type.ts';
import { wrongArgument } from '../arguments.ts';
import { adopt } from '../border/adopt.ts';
import { withinEngineLimits } from '../running/failures.ts';
import { Loader } from '../running/loader.ts';
import type { Settings } from '../settings.ts';
import { StreamSource } from '../sources.ts';
import type { Type } from '../types/sequence-type.ts';
import { cursorOver, XItemView, XSequenceCursor } from '../views/views.ts';
import { fromJavaScript, isList } from './from-javascript.ts';
import type { InputValue } from './value.ts';

/** A value that is converted when a run uses it, by the type that the program declares. */
export interface Binding {
  readonly value: unknown;
}

/** What binding needs of a factory. */
export interface BindingHost {
  readonly settings: Settings;
  sequenceTypeOf(type: Type): SequenceType;
}

/** Takes values from the caller, for contexts and the item factory. */
export class Binder {
  readonly host: BindingHost;

  constructor(host: BindingHost) {
    this.host = host;
  }

  bind(value: InputValue, type: Type | undefined): Binding {
    return { value: type === undefined ? this.settle(value) : cursorOver(this.convert(value, type, false)) };
  }

  bindSequence(values: Iterable<InputValue> | null, type: Type | undefined): Binding {
    return { value: type === undefined ? this.settle(requireList(values)) : cursorOver(this.sequence(values, type)) };
  }

  sequence(values: Iterable<InputValue> | null, type: Type | undefined): Sequence {
    return this.convert(requireList(values), type, true);
  }

  /** Under a type that is given with it, text is read as that type's lexical form. */
  convert(value: InputValue, type: Type | undefined, isTypeOfEach: boolean): Sequence {
    const given = type === undefined ? ANY_ITEMS : this.host.sequenceTypeOf(type);
    const required: SequenceType = isTypeOfEach && given.occurrence === '' ? { ...given, occurrence: '*' } : given;
    const items = withinEngineLimits(() => fromJavaScript(value, required, new Loader(this.host.settings)));
    try {
      const read = items.map((item) => readAs(item, required));
      return checkSequence(read, required, 'XPTY0004', 'the value');
    } catch (cause) {
      throw cause instanceof XProcessException ? new TypeError(cause.message, { cause }) : cause;
    }
  }

  /** Does now what must not be done at each run: parsing a source, reading an iterator, following a cursor. */
  private settle(given: unknown): unknown {
    const value = adopt(given);
    if (typeof value === 'symbol') wrongArgument('A value', 'convertible to a sequence', value);
    if (typeof value !== 'object' || value instanceof XSequenceCursor) return value;
    if (value instanceof XItemView) return new XItemView(value.item);
    if (value instanceof StreamSource) return new XItemView(new Loader(this.host.settings).item(value));
    return isList(value) ? Array.from(value, (member) => (isList(member) ? member : this.settle(member))) : value;
  }
}

function requireList(values: Iterable<InputValue> | null): Iterable<unknown> | null {
  return values === null || isList(values) ? values : wrongArgument('A sequence', 'a cursor, an array or null', values);
}

function readAs(item: Item, { item: type }: SequenceType): Item {
  if (type?.kind !== 'atomic' || !isAtomic(item) || matchesItemType(item, type)) return item;
  const { family } = typeOf(item);
  return family === 'string' || family === 'untypedAtomic' ? castAtomic(item, type.type) : item;
}
