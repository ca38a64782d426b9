/** The members that only xjit's own code names. test/build/inner-names.test.ts writes the list, and checks it. */
export const INNER_NAMES: readonly string[];
