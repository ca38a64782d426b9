/** What evaluating an expression may do besides giving its value, as bits. */
export const Effect = {
  /** Makes nodes, so that two evaluations differ in identity. */
  creates: 1,
  /** Has a side effect, or reads what one changes. */
  acts: 2,
  /** Raises an error. */
  fails: 4,
} as const;

/** The effects of a node that analysis has not seen: all of them, and a mark by which to tell it. */
export const UNANALYSED = -1;
