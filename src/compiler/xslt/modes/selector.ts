import { eqNameOfNode, nodeKindOf } from '../../../runtime/index.ts';
import { ATTRIBUTE, ELEMENT, type NodeKind } from '../../../runtime/tree/node.ts';
import { nodeSequenceType, nodeTest } from '../../../runtime/values/sequence-type.ts';
import { xs } from '../../../runtime/values/types.ts';
import { type Branch, firstBranch } from '../../ir/branches.ts';
import {
  and,
  constant,
  empty,
  ifThen,
  instanceOf,
  literal,
  newVariable,
  node,
  reference,
  sequence,
  withValue,
} from '../../ir/build.ts';
import { call, raise } from '../../ir/call.ts';
import type { Expression, Variable } from '../../ir/nodes.ts';
import { ruleFrame } from '../components/templates.ts';
import { Frame } from '../frame.ts';
import { ALL_KINDS, assumeKind } from '../patterns/kinds.ts';
import { narrowed, type Scope } from '../scope.ts';
import { CURRENT_MODE, CURRENT_RULE } from '../state.ts';
import { lowerBuiltInRule } from './built-in.ts';
import { conditionsOf, type Subject, Wildcards } from './candidates.ts';
import { conflictCheck, objectsToConflicts } from './conflicts.ts';
import type { Mode } from './mode.ts';
import { type Rule, rulesOf } from './rules.ts';

// The choice of a template rule: a switch on the node kind, one on the name, and then the conditions of the few
// rules that are left. The rules for any name stand once, in a routine at which the named cases end.

/** A place in a dispatcher. Its item has a type as narrow as is known there. */
interface Place extends Subject {
  readonly mode: Mode;
  readonly scope: Scope;
}

const NO_RIVALS = new Wildcards([]);

/** The body of a mode's routine. */
export function lowerRuleSelection(mode: Mode, frame: Frame, range: Variable | null): Expression {
  return atStartOf(frame, mode, range, (place) => {
    const item = (): Expression => reference(place.item);
    const cases = ALL_KINDS.map((kind) => ({ labels: [kind], body: selectForKind(kind, place) }));
    const forNodes = node('switch', {
      subject: call(nodeKindOf, [assumeKind(item(), null)]),
      cases: cases.filter(({ body }) => body.kind !== 'sequence' || body.items.length > 0),
      otherwise: empty(),
    });
    const forAnyItem = mode.local(rulesOf).filter(({ alternative }) => alternative.nodeKinds === null);
    const forOthers = firstMatch(forAnyItem, NO_RIVALS, place, () => lowerBuiltInRule(mode, null, place.scope));
    return ifThen(instanceOf(item(), nodeSequenceType(null)), forNodes, forOthers);
  });
}

function atStartOf(frame: Frame, mode: Mode, range: Variable | null, body: (place: Place) => Expression): Expression {
  const scope = frame.scope('present').withState(CURRENT_MODE, () => literal(mode.number));
  return withItem(scope.focus.item(), { mode, scope, range }, body);
}

function withItem(value: Expression, outer: Omit<Place, 'item'>, body: (place: Place) => Expression): Expression {
  return withValue('item', value, (item) =>
    body({ ...outer, item, scope: narrowed(outer.scope, () => reference(item)) }),
  );
}

function selectForKind(kind: NodeKind, outer: Place): Expression {
  const { mode } = outer;
  const typed = mode.property('typed') ?? 'unspecified';
  const isAware = mode.compilation.schemas.schema !== null;
  if ((kind !== ELEMENT && kind !== ATTRIBUTE) || typed === 'unspecified' || (typed === 'no' && !isAware)) {
    return selectAmongRules(kind, outer);
  }
  const untyped = { ...nodeTest(kind), annotation: kind === ELEMENT ? xs.untyped : xs.untypedAtomic };
  const isUntyped = instanceOf(reference(outer.item), { item: untyped, occurrence: '' });
  const subject = `The ${mode.component.label} takes only`;
  return typed === 'no'
    ? ifThen(isUntyped, selectAmongRules(kind, outer), raise('XTTE3110', `${subject} untyped nodes`))
    : ifThen(isUntyped, raise('XTTE3100', `${subject} typed nodes`), selectAmongRules(kind, outer));
}

function selectAmongRules(kind: NodeKind, outer: Place): Expression {
  const { mode } = outer;
  const item = (): Expression => assumeKind(reference(outer.item), kind);
  const rules = mode.local(rulesOf).filter(({ alternative }) => alternative.nodeKinds?.includes(kind) ?? true);
  if (rules.length === 0) return lowerBuiltInRule(mode, kind, narrowed(outer.scope, item));
  return withItem(item(), outer, (place) => selectByName(rules, kind, place));
}

function selectByName(rules: readonly Rule[], kind: NodeKind, place: Place): Expression {
  const byName = groupBy(rules, ({ alternative }) => alternative.eqName);
  const wildcards = new Wildcards(byName.get(null) ?? []);
  byName.delete(null);
  const forAnyName = (inner: Place): Expression =>
    firstMatch(wildcards.rules, NO_RIVALS, inner, () => lowerBuiltInRule(inner.mode, kind, inner.scope));
  if (byName.size === 0) return forAnyName(place);
  const otherwise = shared(forAnyName, place);
  // The names that one template takes outright share a case.
  const mayShare = place.range === null && !objectsToConflicts(place.mode);
  const isOutright = (rule: Rule): boolean => mayShare && rule.condition === null && wildcards.yieldTo(rule);
  const alike = groupBy(byName.values(), (named) => (isOutright(named[0]) ? named[0].template : named));
  const cases = [...alike.values()].map((lists) => ({
    labels: lists.map(([best]) => best.alternative.eqName as string),
    body: firstMatch(lists[lists.length - 1], wildcards, place, otherwise),
  }));
  return node('switch', { subject: call(eqNameOfNode, [reference(place.item)]), cases, otherwise: otherwise() });
}

/** Puts code in a routine of its own, and gives a way to call that from `caller` many times. */
function shared(body: (place: Place) => Expression, caller: Place): () => Expression {
  const frame = new Frame(caller.mode.compilation, 'anyName', null, null);
  const range = caller.range && newVariable('rules');
  if (range !== null) frame.routine.parameters.push({ variable: range, fallback: null });
  frame.routine.body = atStartOf(frame, caller.mode, range, body);
  return () => frame.call(caller.scope, caller.range === null ? [] : [reference(caller.range)]);
}

/** Tries the rules in order, as far as the first that cannot fail. */
function firstMatch(rules: readonly Rule[], rivals: Wildcards, place: Place, otherwise: () => Expression): Expression {
  const branches: Branch[] = [];
  for (const rule of rules.filter((each) => !rivals.overshadow(each, place))) {
    const conditions = [...conditionsOf(rule, place), ...rivals.conditionsFor(rule, place)];
    if (conditions.length === 0) return firstBranch(branches, invokeRule(rule, place));
    branches.push({ test: conditions.reduce(and), body: invokeRule(rule, place) });
  }
  return firstBranch(branches, otherwise());
}

function invokeRule(rule: Rule, { mode, scope, item }: Place): Expression {
  const invocation = rule.template.local(ruleFrame).call(scope.withState(CURRENT_RULE, () => constant(rule.ranges)));
  const conflict = conflictCheck(mode, rule, item);
  return conflict === null ? invocation : sequence([conflict, invocation]);
}

function groupBy<Key, Value>(values: Iterable<Value>, keyOf: (value: Value) => Key): Map<Key, Value[]> {
  const groups = new Map<Key, Value[]>();
  for (const value of values) {
    const group = groups.get(keyOf(value));
    if (group === undefined) groups.set(keyOf(value), [value]);
    else group.push(value);
  }
  return groups;
}
