import { fnString } from '../../runtime/index.ts';
import { NO_NAMESPACES } from '../../runtime/namespaces.ts';
import { isSubtype } from '../../runtime/values/subtyping.ts';
import { type SimpleType, xs } from '../../runtime/values/types.ts';
import { certainlyMatches, countsOf, possibleKinds } from '../analyse/declared-types.ts';
import { tailsOf } from '../analyse/tail-calls.ts';
import { atomize, literal, node } from '../ir/build.ts';
import { Effect } from '../ir/effects.ts';
import type { Expression, Node } from '../ir/nodes.ts';
import { ATOMICS, hasOnly, Kind, mayHave, ZERO } from '../ir/static-type.ts';
import { changed, directCall, type Rewrite, rewrite } from './rewrite.ts';

/** The types that have a kind to themselves. */
const EXACT_TYPES = new Map<SimpleType, number>([
  [xs.string, Kind.string],
  [xs.untypedAtomic, Kind.untypedAtomic],
  [xs.boolean, Kind.boolean],
  [xs.integer, Kind.integer],
  [xs.double, Kind.double],
]);

/** Applies an operator to each branch, or to the body, of a node that only passes their values on. */
function intoBranches(operand: Expression, apply: (branch: Expression) => Expression): Expression | null {
  switch (operand.kind) {
    case 'let':
      return changed(operand, { body: apply(operand.body) });
    case 'if':
      return changed(operand, { whenTrue: apply(operand.whenTrue), whenFalse: apply(operand.whenFalse) });
    case 'switch': {
      const cases = operand.cases.map(({ labels, body }) => ({ labels, body: apply(body) }));
      return changed(operand, { cases, otherwise: apply(operand.otherwise) });
    }
    default:
      return null;
  }
}

/** The same for an operator that works on each item alone, which can enter loops and sequences too. */
function intoItems(operand: Expression, apply: (part: Expression) => Expression): Expression | null {
  if (operand.kind === 'for') return changed(operand, { body: apply(operand.body) });
  if (operand.kind === 'sequence') return changed(operand, { items: operand.items.map(apply) });
  return intoBranches(operand, apply);
}

function endsInInvocation(operand: Expression): boolean {
  return tailsOf(operand, true).some(({ kind }) => kind === 'invoke');
}

export function untyped(text: Expression): Expression {
  return node('cast', { operand: text, target: xs.untypedAtomic, namespaces: NO_NAMESPACES });
}

function cannotMatch({ operand: { type }, required }: Node<'instanceOf'>): boolean {
  const counts = type.counts & countsOf(required);
  return !(counts & ZERO) && (counts === 0 || !mayHave(type, possibleKinds(required.item)));
}

export const typeRewrites: readonly Rewrite[] = [
  // E treat as T  =>  E, where E has the type T
  rewrite('drop-check', 'check', ({ operand, required }) =>
    certainlyMatches(operand.type, required) ? operand : null,
  ),

  // f() treat as T  =>  f(), where f checks its own result against T
  rewrite('trust-result-type', 'check', ({ operand, required }, { resultTypes }) => {
    const declared = operand.kind === 'invoke' ? resultTypes.get(operand.routine) : undefined;
    return declared !== undefined && required.item?.kind !== 'function' && isSubtype(declared, required)
      ? operand
      : null;
  }),

  // (if (C) then A else f()) treat as T  =>  if (C) then A treat as T else f() treat as T, to uncover a tail call
  rewrite('check-branches', 'check', (check) => {
    if (!endsInInvocation(check.operand)) return null;
    const enter = check.required.occurrence === '*' ? intoItems : intoBranches;
    return enter(check.operand, (operand) => changed(check, { operand }));
  }),

  // data(E)  =>  E, where E is atomic
  rewrite('drop-atomize', 'atomize', ({ operand }) => (hasOnly(operand.type, ATOMICS) ? operand : null)),

  // data(for $x in E return F)  =>  for $x in E return data(F)
  rewrite('atomize-parts', 'atomize', ({ operand }) => intoItems(operand, atomize)),

  // data(document { C })  =>  xs:untypedAtomic(string(document { C })), which builds no tree
  rewrite('atomize-constructor', 'atomize', ({ operand }) =>
    operand.kind === 'document' || operand.kind === 'text' ? untyped(directCall(fnString, operand)) : null,
  ),

  // xs:string(E)  =>  E, where E is exactly of that type
  rewrite('drop-cast', 'cast', ({ operand, target }) =>
    EXACT_TYPES.get(target) === operand.type.kinds ? operand : null,
  ),

  // E instance of T  =>  true() or false(), where the type of E decides
  rewrite('decide-instance-of', 'instanceOf', (test) => {
    if (test.operand.effects & (Effect.acts | Effect.fails)) return null;
    if (certainlyMatches(test.operand.type, test.required)) return literal(true);
    return cannotMatch(test) ? literal(false) : null;
  }),
];
