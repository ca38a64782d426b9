import { node as make } from '../ir/build.ts';
import { Effect } from '../ir/effects.ts';
import type { Expression, MemoSlot, Node, Routine, Variable } from '../ir/nodes.ts';
import { type Evaluation, replaceChildren } from '../ir/traverse.ts';
import { outline } from './outline.ts';
import { substitute } from './substitute.ts';

/** Each use becomes a call that uses other variables in turn, which must not multiply without end. */
const MOST_USES = 16;

/** Whether every use of a variable lies behind a condition or in a loop, and none in a `try`. */
function mayGoUnused(body: Expression, variable: Variable): boolean {
  let [answer, uses] = [true, 0];
  let evaluation: Evaluation = 'once';
  const visit = (node: Expression, own: Evaluation): Expression => {
    const outer = evaluation;
    if (outer !== 'guarded' && own !== 'once') evaluation = own;
    if (node.kind === 'variable' && node.variable === variable)
      answer &&= evaluation !== 'once' && evaluation !== 'guarded' && ++uses <= MOST_USES;
    else if (answer) replaceChildren(node, visit);
    evaluation = outer;
    return node;
  };
  visit(body, 'once');
  return answer;
}

function deferred({ variable, value, body, at }: Node<'let'>, add: (routine: Routine) => void): Expression {
  value.at ??= at;
  const outlined = outline(value, 'variable', false);
  add(outlined.routine);
  const slot: MemoSlot = { lastsForRun: false };
  const use = (): Expression => {
    const facts = { type: value.type, effects: value.effects };
    return Object.assign(make('memo', { slot, key: null, value: Object.assign(outlined.call(), facts) }), facts);
  };
  const scope = make('memoScope', { slots: [slot], body: substitute(body, variable, use) });
  return Object.assign(scope, { at, type: body.type, effects: body.effects | value.effects });
}

/**
 * let $d := xs:date(@d) return (if (A) then $d else (), if (B) then $d else ())  =>  $d is evaluated on first use.
 * Stylesheets that were written for Saxon count on an unused variable raising no error.
 */
export function deferVariables(root: Expression, add: (routine: Routine) => void): Expression {
  // Inner variables come first: what they use of an outer one is then an argument of their routine's calls.
  const visit = (node: Expression): Expression => {
    replaceChildren(node, visit);
    if (node.kind !== 'let' || (node.value.effects & (Effect.fails | Effect.acts)) !== Effect.fails) return node;
    return mayGoUnused(node.body, node.variable) ? deferred(node, add) : node;
  };
  return visit(root);
}
