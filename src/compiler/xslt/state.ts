/**
 * A piece of the dynamic context that passes from template to template, known by identity. It becomes a parameter
 * of just those templates that read it or call one that does. In functions and global variables it is absent.
 */
export interface StateSlot {
  /** The stem of its name in generated code. */
  readonly role: string;
}

/** The number of the current mode. */
export const CURRENT_MODE: StateSlot = { role: 'mode' };

/** The current template rule, as an opaque `RuleRanges`. */
export const CURRENT_RULE: StateSlot = { role: 'rule' };

/** The opaque `ParameterSet` that a template rule is given. */
export const PARAMETERS: StateSlot = { role: 'parameters' };

/** An opaque `ParameterSet`. */
export const TUNNEL: StateSlot = { role: 'tunnel' };

/** The current output URI, which is '' if it is not known. It is absent in temporary output state. */
export const OUTPUT_URI: StateSlot = { role: 'outputURI' };
