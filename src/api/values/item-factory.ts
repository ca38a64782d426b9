import { wrongArgument } from '../arguments.ts';
import { adopt } from '../border/adopt.ts';
import type { Type } from '../types/sequence-type.ts';
import { cursorOver, XItemView, XSequenceCursor } from '../views/views.ts';
import type { Binder } from './binder.ts';
import type { InputValue } from './value.ts';

/** Makes items and sequences from JavaScript values. A string is an `xs:string`; a `StreamSource` is parsed. */
export class XItemFactory {
  private readonly binder: Binder;

  /** @internal */
  constructor(binder: Binder) {
    this.binder = binder;
  }

  /** One item. An array becomes an XDM array. With an atomic `type`, a string is read as a value of that type. */
  item(value: NonNullable<InputValue>, type?: Type): XItemView {
    const own = adopt(value);
    const items = this.binder.sequence([own instanceof XSequenceCursor ? own.getSingletonItem() : own], type);
    return items.length === 1 ? new XItemView(items[0]) : wrongArgument('An item', 'one value', value);
  }

  /** A sequence, or null if it is empty. `type` is that of the sequence, or of each item. */
  sequence(values: Iterable<InputValue> | null, type?: Type): XSequenceCursor | null {
    return cursorOver(this.binder.sequence(values, type));
  }
}
