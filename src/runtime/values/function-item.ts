import type { Sequence } from './item.ts';
import type { QName } from './qname.ts';
import type { FunctionSignature } from './sequence-type.ts';

/** A function, a map or an array. */
export abstract class FunctionItem {
  abstract readonly name: QName | null;
  abstract readonly signature: FunctionSignature;

  get arity(): number {
    return this.signature.parameters.length;
  }

  /** Takes exactly `arity` arguments, and applies the function conversion rules to them itself. */
  abstract call(...values: Sequence[]): Sequence;
}

/** A function item whose body is a JavaScript function. */
export class Closure extends FunctionItem {
  readonly name: QName | null;
  readonly signature: FunctionSignature;
  readonly call: (...values: Sequence[]) => Sequence;

  constructor(name: QName | null, signature: FunctionSignature, call: (...values: Sequence[]) => Sequence) {
    super();
    this.name = name;
    this.signature = signature;
    this.call = call;
  }
}
