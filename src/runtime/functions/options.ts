import { fail } from '../errors.ts';
import { applyConversionRules } from '../values/conversion.ts';
import { type Atomic, type Item, payloadOf } from '../values/item.ts';
import type { XdmMap } from '../values/map.ts';
import { atomicSequenceType, type SequenceType } from '../values/sequence-type.ts';
import { xs } from '../values/types.ts';

// The option parameter conventions of F&O 3.1 §1.5. Each function gives undefined for an option that is not there.

/** `type` must allow exactly one item. */
export function option(options: XdmMap | undefined, name: string, type: SequenceType): Item | undefined {
  const value = options?.get(name);
  return value && applyConversionRules(value, type, 'XPTY0004', `the option "${name}"`)[0];
}

export function booleanOption(options: XdmMap | undefined, name: string): boolean | undefined {
  const value = option(options, name, atomicSequenceType(xs.boolean));
  return value === undefined ? undefined : (payloadOf(value as Atomic) as boolean);
}

export function choiceOption<Choice extends string>(
  options: XdmMap | undefined,
  name: string,
  choices: readonly Choice[],
): Choice | undefined {
  const value = option(options, name, atomicSequenceType(xs.string));
  if (value === undefined) return undefined;
  const choice = payloadOf(value as Atomic) as Choice;
  if (choices.includes(choice)) return choice;
  return fail('FOJS0005', `The option "${name}" must be one of ${choices.join(', ')}, but is "${choice}"`);
}
