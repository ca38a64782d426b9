import type { Atomic, Boxed, Integer } from './item.ts';

/**
 * The facets of a simple type, the inherited ones included. It gets a value of the type (one item, but for a list)
 * with its normalized text, and gives the reason why that is not allowed, or null.
 */
export type Constraint = (items: readonly Atomic[], text: string) => string | null;

export function integerRange(least: Integer, greatest: Integer): Constraint {
  return (items) => {
    const { value } = items[0] as Boxed<Integer>;
    if (value < least) return `the least value is ${least}`;
    return value > greatest ? `the greatest value is ${greatest}` : null;
  };
}

export function lexicalForm(isValid: (text: string) => boolean, description: string): Constraint {
  return (_, text) => (isValid(text) ? null : `it is not ${description}`);
}

export const NOT_EMPTY: Constraint = (items) => (items.length === 0 ? 'the list must not be empty' : null);
