import { CODEPOINT_COLLATION_URI } from '../../runtime/collation/collation.ts';
import type { Builtin } from '../../runtime/functions/builtin.ts';
import * as runtime from '../../runtime/index.ts';
import { Effect } from '../ir/effects.ts';
import type { Expression, Node } from '../ir/nodes.ts';
import {
  DOUBLES,
  FUNCTIONS,
  hasOnly,
  isAtMostOne,
  Kind,
  mayHave,
  NODES,
  NUMERICS,
  STRING_LIKE,
  type StaticType,
} from '../ir/static-type.ts';

/** Whether taking the effective boolean value raises no error. */
export function isSafeCondition(type: StaticType): boolean {
  return hasOnly(type, NODES) || (isAtMostOne(type) && hasOnly(type, NODES | Kind.boolean | STRING_LIKE | NUMERICS));
}

type Call = Node<'call'>;

const typeOfFirst = (node: Call): StaticType => (node.arguments[0] as Expression).type;
const takesCondition = (node: Call): boolean => isSafeCondition(typeOfFirst(node));
const takesCodepoints = (node: Call): boolean => isCodepointCollation(node.arguments.at(-1) as Expression);

/** The built-ins that raise errors only for some arguments. */
const SAFE_WHEN = new Map<Builtin, (node: Call) => boolean>([
  [runtime.fnBoolean, takesCondition],
  [runtime.fnNot, takesCondition],
  [runtime.fnString, (node) => !mayHave(typeOfFirst(node), FUNCTIONS)],
  [runtime.findCollation, isCodepointCollation],
  [runtime.fnContains, takesCodepoints],
  [runtime.fnStartsWith, takesCodepoints],
  [runtime.fnEndsWith, takesCodepoints],
  [runtime.fnSubstringBefore, takesCodepoints],
  [runtime.fnSubstringAfter, takesCodepoints],
]);

export function isCodepointCollation(node: Expression): boolean {
  const uri = node.kind === 'call' && node.definition.builtin === runtime.findCollation ? node.arguments[0] : null;
  return uri?.kind === 'literal' && uri.value === CODEPOINT_COLLATION_URI;
}

function callEffects(node: Call): number {
  const { builtin } = node.definition;
  const writes = builtin.needs?.includes('output') ? Effect.creates : 0;
  const isSafe = builtin.safe ?? SAFE_WHEN.get(builtin)?.(node) ?? false;
  return (builtin.effect === undefined ? 0 : Effect[builtin.effect]) | failsUnless(isSafe) | writes;
}

function failsUnless(isSafe: boolean): number {
  return isSafe ? 0 : Effect.fails;
}

function isSafeComparison({ left, right, collation }: Node<'compare'>): boolean {
  const both = (kinds: number): boolean => hasOnly(left.type, kinds) && hasOnly(right.type, kinds);
  return both(NUMERICS) || both(Kind.boolean) || (both(STRING_LIKE) && collation === CODEPOINT_COLLATION_URI);
}

/** The effects of a node apart from those of its children. */
export function ownEffects(node: Expression, schemaAware: boolean): number {
  switch (node.kind) {
    case 'global':
      // Its nodes are made once in a run, however often it is read.
      return node.global.effects & Effect.fails;
    case 'invoke':
      return node.routine.effects;
    case 'call':
      return callEffects(node);
    case 'if':
      return failsUnless(isSafeCondition(node.condition.type));
    case 'filter':
      return failsUnless(isSafeCondition(node.predicate.type));
    case 'logical':
      return failsUnless(isSafeCondition(node.left.type) && isSafeCondition(node.right.type));
    case 'documentOrder':
      return failsUnless(hasOnly(node.operand.type, NODES));
    case 'compare':
      return failsUnless(isSafeComparison(node));
    case 'arithmetic':
      return failsUnless(
        node.operator !== 'idiv' && hasOnly(node.left.type, DOUBLES) && hasOnly(node.right.type, DOUBLES),
      );
    case 'unary':
      return failsUnless(hasOnly(node.operand.type, NUMERICS));
    case 'atomize':
      return failsUnless(!schemaAware && !mayHave(node.operand.type, FUNCTIONS));
    case 'check':
    case 'cast':
    case 'range':
    case 'simpleContent':
      return Effect.fails;
    case 'nextIteration':
    case 'break':
      return Effect.acts;
    case 'text':
      return Effect.creates;
    case 'document':
    case 'element':
    case 'attribute':
    case 'copy':
      return Effect.creates | Effect.fails;
    default:
      return 0;
  }
}
