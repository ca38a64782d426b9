import { fail } from '../errors.ts';
import { applyConversionRules } from './conversion.ts';
import { FunctionItem } from './function-item.ts';
import { type Atomic, type Integer, payloadOf, type Sequence } from './item.ts';
import { elementAt, elementsOf, joinRopes, type Rope, ropeOf, sliceRope } from './rope.ts';
import { ANY_ITEMS, atomicSequenceType, type FunctionSignature } from './sequence-type.ts';
import { xs } from './types.ts';

function signatureOfArrays(): FunctionSignature {
  return { parameters: [atomicSequenceType(xs.integer)], result: ANY_ITEMS };
}

const SIGNATURE = /* @__PURE__ */ signatureOfArrays();

/** A persistent array. One made in bulk is a plain JavaScript array; edits share its parts. */
export class XdmArray extends FunctionItem {
  private rope: Rope<Sequence>;

  /** @internal Use `arrayOf`. */
  constructor(rope: Rope<Sequence>) {
    super();
    this.rope = rope;
  }

  get name(): null {
    return null;
  }

  get signature(): FunctionSignature {
    return SIGNATURE;
  }

  get size(): number {
    return this.rope.length;
  }

  call(position: Sequence): Sequence {
    const [integer] = applyConversionRules(position, SIGNATURE.parameters[0], 'XPTY0004', 'the position in an array');
    return this.get(payloadOf(integer as Atomic) as Integer);
  }

  /** Positions count from 1. */
  get(position: Integer): Sequence {
    return elementAt(this.rope, this.indexOf(position));
  }

  /** The index, counted from 0, of a position from 1 to `last`. Any other raises FOAY0001. */
  indexOf(position: Integer, last = this.size): number {
    if (position >= 1 && position <= last) return (position as number) - 1;
    return fail('FOAY0001', `Position ${position} is outside an array of size ${this.size}`);
  }

  members(): readonly Sequence[] {
    const members = elementsOf(this.rope);
    if (members !== this.rope.elements) this.rope = ropeOf(members);
    return members;
  }

  /** By index, from `start` up to but not including `end`. */
  sliced(start: number, end = this.size): XdmArray {
    return new XdmArray(sliceRope(this.rope, start, end));
  }

  followedBy(other: XdmArray): XdmArray {
    return new XdmArray(joinRopes(this.rope, other.rope));
  }
}

/** It keeps `members`, which nobody may change afterwards. */
export function arrayOf(members: readonly Sequence[]): XdmArray {
  return new XdmArray(ropeOf(members));
}
