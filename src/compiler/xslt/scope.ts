import type { QName } from '../../runtime/values/qname.ts';
import { empty, reference } from '../ir/build.ts';
import { raise } from '../ir/call.ts';
import type { Expression, Focus, Variable } from '../ir/nodes.ts';
import { CURRENT_RULE, OUTPUT_URI, type StateSlot } from './state.ts';

/** The focus of an instruction. Each call makes a new expression, which raises an error if the focus is absent. */
export interface FocusSource {
  /** Exactly one item; `code` is the error without one. */
  item(code?: string): Expression;
  /** The item, or the empty sequence. */
  optionalItem(): Expression;
  position(): Expression;
  size(): Expression;
}

export const ABSENT_FOCUS: FocusSource = {
  item: (code = 'XPDY0002') => raise(code, 'There is no context item'),
  optionalItem: empty,
  position: () => raise('XPDY0002', 'There is no context position'),
  size: () => raise('XPDY0002', 'There is no context size'),
};

export function focusOn({ item, position, size }: Focus): FocusSource {
  return {
    item: () => reference(item),
    optionalItem: () => reference(item),
    position: () => reference(position),
    size: () => reference(size),
  };
}

export interface LocalVariable {
  readonly name: QName;
  readonly variable: Variable;
  readonly outer: LocalVariable | null;
}

type StateReader = (slot: StateSlot) => Expression;

/** What an instruction sees at run time: the focus, the local variables and the implicit state. It is immutable. */
export class Scope {
  readonly focus: FocusSource;
  /** Innermost first. */
  readonly locals: LocalVariable | null;
  /** A new expression for a piece of implicit state. The empty sequence stands for "absent". */
  readonly state: StateReader;

  /** By default nothing is in scope, as at the start of a function. */
  constructor(focus = ABSENT_FOCUS, locals: LocalVariable | null = null, state: StateReader = () => empty()) {
    this.focus = focus;
    this.locals = locals;
    this.state = state;
  }

  /** As in the body of `xsl:for-each`: a new focus leaves no current template rule. */
  withFocus(focus: Focus): Scope {
    return this.withFocusSource(focusOn(focus)).withoutState(CURRENT_RULE);
  }

  withFocusSource(focus: FocusSource): Scope {
    return new Scope(focus, this.locals, this.state);
  }

  withVariable(name: QName, variable: Variable): Scope {
    return new Scope(this.focus, { name, variable, outer: this.locals }, this.state);
  }

  withState(slot: StateSlot, value: () => Expression): Scope {
    return new Scope(this.focus, this.locals, (wanted) => (wanted === slot ? value() : this.state(wanted)));
  }

  withoutState(slot: StateSlot): Scope {
    return this.withState(slot, empty);
  }

  /** For the value of a variable, a key or a sort key, where no result document may be written. */
  inTemporaryOutput(): Scope {
    return this.withoutState(OUTPUT_URI);
  }

  local(name: QName): Variable | undefined {
    let local = this.locals;
    while (local !== null && !local.name.equals(name)) local = local.outer;
    return local?.variable;
  }
}
