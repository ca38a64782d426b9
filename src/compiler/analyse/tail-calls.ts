import type { Expression, Node, Routine } from '../ir/nodes.ts';
import { isAtMostOne } from '../ir/static-type.ts';
import { contains } from '../ir/traverse.ts';

/**
 * How a tail call that is part of a recursion is made:
 * `loop` jumps to the top of the routine; `bounce` returns a `TailCall`; `forward` returns what the callee returns.
 */
export type TailStrategy = 'loop' | 'bounce' | 'forward';

export interface TailCalls {
  readonly strategies: ReadonlyMap<Expression, TailStrategy>;
  /** The routines that may return a `TailCall`, which their other callers must finish. */
  readonly bouncing: ReadonlySet<Routine>;
  readonly looping: ReadonlySet<Routine>;
}

/** The expressions that are the last thing that a body does. Where it pushes, the end of a sequence is one. */
export function tailsOf(node: Expression, pushes: boolean): Expression[] {
  switch (node.kind) {
    case 'let':
    case 'memoScope':
      return tailsOf(node.body, pushes);
    case 'if':
      return [...tailsOf(node.whenTrue, pushes), ...tailsOf(node.whenFalse, pushes)];
    case 'switch':
      return [...node.cases.map(({ body }) => body), node.otherwise].flatMap((body) => tailsOf(body, pushes));
    case 'for':
      return isAtMostOne(node.input.type) ? tailsOf(node.body, pushes) : [node];
    case 'sequence':
      return pushes && node.items.length > 0 ? tailsOf(node.items[node.items.length - 1], pushes) : [node];
    default:
      return [node];
  }
}

function tailCallsOf({ body, pushes }: Routine): Node<'invoke'>[] {
  return tailsOf(body, pushes).filter(
    (tail): tail is Node<'invoke'> => tail.kind === 'invoke' && tail.routine.pushes === pushes,
  );
}

interface Visit {
  readonly routine: Routine;
  readonly calls: Node<'invoke'>[];
  readonly index: number;
  nextCall: number;
  lowest: number;
  isOnPath: boolean;
  component: Visit | null;
}

/**
 * Finds the cycles of tail calls with Tarjan's algorithm. Every cycle has an edge back to a routine on the search
 * path, and only those edges bounce: between two bounces the stack grows by at most one frame for each routine.
 */
export function planTailCalls(routines: readonly Routine[]): TailCalls {
  const plan = {
    strategies: new Map<Expression, TailStrategy>(),
    bouncing: new Set<Routine>(),
    looping: new Set<Routine>(),
  };
  const visits = new Map<Routine, Visit>();
  const path: Visit[] = [];
  const unassigned: Visit[] = [];

  const enter = (routine: Routine): void => {
    const index = visits.size;
    const calls = tailCallsOf(routine);
    const visit = { routine, calls, index, nextCall: 0, lowest: index, isOnPath: true, component: null };
    visits.set(routine, visit);
    path.push(visit);
    unassigned.push(visit);
  };

  const follow = (from: Visit, call: Node<'invoke'>, to: Visit): void => {
    if (to.component !== null) return;
    from.lowest = Math.min(from.lowest, to.lowest);
    // A loop assigns to the parameters, which a callback may have captured.
    const loops = to === from && !contains(from.routine.body, ({ kind }) => kind === 'callback');
    plan.strategies.set(call, loops ? 'loop' : to.isOnPath ? 'bounce' : 'forward');
    (loops ? plan.looping : plan.bouncing).add(from.routine);
  };

  for (const start of routines) {
    if (!visits.has(start)) enter(start);
    while (path.length > 0) {
      const visit = path[path.length - 1];
      const call = visit.calls[visit.nextCall];
      const target = call && visits.get(call.routine);
      if (target !== undefined) {
        follow(visit, call, target);
        visit.nextCall++;
      } else if (call !== undefined) {
        enter(call.routine);
      } else {
        path.pop();
        visit.isOnPath = false;
        if (visit.lowest < visit.index) continue;
        for (const member of unassigned.splice(unassigned.lastIndexOf(visit))) member.component = visit;
      }
    }
  }
  return plan;
}
