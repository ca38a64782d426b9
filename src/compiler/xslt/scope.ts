import type { QName } from '../../runtime/values/qname.ts';
import { empty, literal, reference, treat } from '../ir/build.ts';
import { raise } from '../ir/call.ts';
import type { Expression, Focus, Variable } from '../ir/nodes.ts';
import { ONE_ITEM } from '../xquery/scope.ts';
import { CURRENT_RULE, OUTPUT_URI, type StateSlot } from './state.ts';

/** The focus of an instruction. Each call makes a new expression, which raises an error if the focus is absent. */
export interface FocusSource {
  /** Exactly one item; `code` is the error without one. */
  item(code?: string): Expression;
  position(): Expression;
  size(): Expression;
  /** A part of the focus, or the empty sequence. */
  optional(part: keyof Focus): Expression;
}

export const ABSENT_FOCUS: FocusSource = {
  item: (code = 'XPDY0002') => raise(code, 'There is no context item'),
  position: () => raise('XPDY0002', 'There is no context position'),
  size: () => raise('XPDY0002', 'There is no context size'),
  optional: () => empty(),
};

/** A focus that is never absent. */
export function definiteFocus(read: (part: keyof Focus) => Expression): FocusSource {
  return { item: () => read('item'), position: () => read('position'), size: () => read('size'), optional: read };
}

export function focusOn(focus: Focus): FocusSource {
  return definiteFocus((part) => reference(focus[part]));
}

export function singletonFocus(item: Variable): FocusSource {
  return definiteFocus((part) => (part === 'item' ? reference(item) : literal(1)));
}

/** A focus whose parts are the empty sequence when it is absent. */
export function uncertainFocus(read: (part: keyof Focus) => Expression): FocusSource {
  const present = (part: keyof Focus, code = 'XPDY0002'): Expression =>
    treat(read(part), ONE_ITEM, { code, subject: `the context ${part}` });
  return {
    item: (code) => present('item', code),
    position: () => present('position'),
    size: () => present('size'),
    optional: read,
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

/** The same focus, now taken to be present, with another expression for its item. */
export function narrowed(scope: Scope, item: () => Expression): Scope {
  return scope.withFocusSource(definiteFocus((part) => (part === 'item' ? item() : scope.focus[part]())));
}
