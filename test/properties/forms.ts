import fc from 'fast-check';

export const pick = (...choices) => fc.constantFrom(...choices);

/** Fills each gap of a template from a generator. */
export function form(text, ...parts) {
  return fc.tuple(...parts).map((values) => String.raw({ raw: text }, ...values));
}
