// test/build/inner-names.test.ts writes these lists, and checks them.

/** The members of xjit and saxes that neither a caller, another copy nor JavaScript itself asks for. */
export const INNER_NAMES: readonly string[];

/** Those of them that are no word of the DOM or of Node either, so that each use of one is about xjit's own member. */
export const UNIQUE_NAMES: readonly string[];
