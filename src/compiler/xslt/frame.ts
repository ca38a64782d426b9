import type { SourceLocation } from '../../runtime/errors.ts';
import { newRoutine, newVariable, node, reference } from '../ir/build.ts';
import type { Expression, Focus, Node, Routine, Variable } from '../ir/nodes.ts';
import type { Compilation } from './compilation.ts';
import { definiteFocus, Scope, uncertainFocus } from './scope.ts';
import type { StateSlot } from './state.ts';

type Implicit = StateSlot | keyof Focus;

interface CallSite {
  readonly invocation: Node<'invoke'>;
  readonly scope: Scope;
  readonly implicitArguments: Expression[];
}

/**
 * A routine that inherits the focus and the implicit state from its caller: a template, a mode or an attribute set.
 * Each part that its body reads becomes a parameter, which `linkFrames` then supplies at every call.
 */
export class Frame {
  readonly routine: Routine;
  private readonly implicits = new Map<Implicit, Variable>();
  private readonly calls: CallSite[] = [];

  constructor(compilation: Compilation, role: string, description: string | null, at: SourceLocation | null) {
    this.routine = newRoutine(role, description, at, [], true);
    compilation.frames.push(this);
  }

  get isCalled(): boolean {
    return this.calls.length > 0;
  }

  /** The scope of its body. */
  scope(focus: 'present' | 'uncertain'): Scope {
    const read = (implicit: Implicit): Expression => reference(this.parameterFor(implicit));
    return new Scope(focus === 'present' ? definiteFocus(read) : uncertainFocus(read), null, read);
  }

  /** `values` are for the parameters that the routine declares itself. */
  call(scope: Scope, values: (Expression | null)[] = []): Expression {
    const invocation = node('invoke', { routine: this.routine, arguments: values });
    this.calls.push({ invocation, scope, implicitArguments: [] });
    return invocation;
  }

  /** Supplies what its calls still lack, which may add to the needs of the callers. True if there was any. */
  supplyArguments(): boolean {
    const lacking = this.calls.filter((site) => site.implicitArguments.length < this.implicits.size);
    for (const { scope, implicitArguments } of lacking) {
      for (const implicit of [...this.implicits.keys()].slice(implicitArguments.length)) {
        implicitArguments.push(typeof implicit === 'string' ? scope.focus.optional(implicit) : scope.state(implicit));
      }
    }
    return lacking.length > 0;
  }

  /** The implicit parameters come first, as the defaults of the others may read them. */
  seal(): void {
    this.routine.parameters.unshift(...[...this.implicits.values()].map((variable) => ({ variable, fallback: null })));
    for (const { invocation, implicitArguments } of this.calls) invocation.arguments.unshift(...implicitArguments);
  }

  private parameterFor(implicit: Implicit): Variable {
    let variable = this.implicits.get(implicit);
    if (variable === undefined) {
      variable = newVariable(typeof implicit === 'string' ? implicit : implicit.role);
      this.implicits.set(implicit, variable);
    }
    return variable;
  }
}

/** Threads the implicit state through just the routines that need it. */
export function linkFrames(frames: readonly Frame[]): void {
  for (let isSettled = false; !isSettled; ) {
    isSettled = true;
    for (const frame of frames) if (frame.supplyArguments()) isSettled = false;
  }
  for (const frame of frames) frame.seal();
}
