import { eqNameOfNode, isRankInRange, nodeKindOf } from '../../../runtime/index.ts';
import { ATTRIBUTE, ELEMENT, type NodeKind } from '../../../runtime/tree/node.ts';
import { nodeSequenceType } from '../../../runtime/values/sequence-type.ts';
import {
  and,
  constant,
  empty,
  ifThen,
  instanceOf,
  invoke,
  literal,
  newRoutine,
  newVariable,
  node,
  reference,
  sequence,
  withValue,
} from '../../ir/build.ts';
import { call, NO_SITE, raise } from '../../ir/call.ts';
import type { Expression, Routine, Variable } from '../../ir/nodes.ts';
import { not, valueComparison } from '../../ir/operators.ts';
import { type Branch, firstBranch } from '../branches.ts';
import { ruleFrame } from '../components/templates.ts';
import { Frame } from '../frame.ts';
import { ALL_KINDS, assumeKind } from '../patterns/kinds.ts';
import { narrowed, type Scope } from '../scope.ts';
import { CURRENT_MODE, CURRENT_RULE } from '../state.ts';
import { lowerBuiltInRule } from './built-in.ts';
import { conflictCheck, objectsToConflicts } from './conflicts.ts';
import type { Mode } from './mode.ts';
import { type Rule, rulesOf } from './rules.ts';

/** The scope of a dispatcher, with the item under a type as narrow as is known. */
interface Position {
  readonly scope: Scope;
  readonly item: Variable;
  /** Holds the `RankRange`, if the choice is limited to one. */
  readonly range: Variable | null;
}

/**
 * Lowers the choice of a template rule: a switch on the node kind, one on the name, and then the conditions of
 * the few rules that are left. The rules for any name stand once, in a routine at which the named cases end.
 */
export class RuleSelector {
  private readonly mode: Mode;
  private readonly frame: Frame;
  private readonly range: Variable | null;
  private readonly rules: readonly Rule[];

  constructor(mode: Mode, frame: Frame, range: Variable | null) {
    this.mode = mode;
    this.frame = frame;
    this.range = range;
    this.rules = mode.local(rulesOf);
  }

  lower(): Expression {
    const scope = this.scopeOf(this.frame);
    const cases = ALL_KINDS.map((kind) => ({ labels: [kind], body: this.forKind(kind, scope) })).filter(
      ({ body }) => !isNothing(body),
    );
    const subject = call(nodeKindOf, [assumeKind(scope.focus.item(), null)]);
    const forAnyItem = this.rules.filter(({ alternative }) => alternative.nodeKinds === null);
    const forOtherItems = this.at(scope, scope.focus.item(), this.range, (position) =>
      this.firstMatch(forAnyItem, position, () => lowerBuiltInRule(this.mode, null, position.scope)),
    );
    const isNode = instanceOf(scope.focus.item(), nodeSequenceType(null));
    return ifThen(isNode, node('switch', { subject, cases, otherwise: empty() }), forOtherItems);
  }

  private scopeOf(frame: Frame): Scope {
    return frame.scope('present').withState(CURRENT_MODE, () => literal(this.mode.number));
  }

  private at(
    outer: Scope,
    value: Expression,
    range: Variable | null,
    body: (position: Position) => Expression,
  ): Expression {
    return withValue('node', value, (item) => body({ scope: narrowed(outer, () => reference(item)), item, range }));
  }

  private forKind(kind: NodeKind, scope: Scope): Expression {
    const isTyped = ['yes', 'strict', 'lax'].includes(this.mode.property('typed') ?? '');
    if (isTyped && (kind === ELEMENT || kind === ATTRIBUTE)) {
      return raise('XTTE3100', `The ${this.mode.component.label} takes only typed nodes, and this one is untyped`);
    }
    const candidates = this.rules.filter(({ alternative }) => alternative.nodeKinds?.includes(kind) ?? true);
    const byName = groupBy(candidates, ({ alternative }) => alternative.eqName);
    const wildcards = byName.get(null) ?? [];
    byName.delete(null);
    const forAnyName = (position: Position): Expression =>
      this.firstMatch(wildcards, position, () => lowerBuiltInRule(this.mode, kind, position.scope));
    if (candidates.length === 0)
      return lowerBuiltInRule(
        this.mode,
        kind,
        narrowed(scope, () => assumeKind(scope.focus.item(), kind)),
      );
    return this.at(scope, assumeKind(scope.focus.item(), kind), this.range, (position) => {
      if (byName.size === 0) return forAnyName(position);
      const otherwise = this.shared(forAnyName, position);
      const outranks = this.outranking(wildcards);
      const alike = groupBy(byName.values(), (named) =>
        this.isOutright(named[0], wildcards) ? named[0].template : named,
      );
      const cases = [...alike.values()].map((lists) => ({
        labels: lists.map(([best]) => best.alternative.eqName as string),
        body: this.firstMatch(lists[lists.length - 1], position, otherwise, outranks),
      }));
      return node('switch', { subject: call(eqNameOfNode, [reference(position.item)]), cases, otherwise: otherwise() });
    });
  }

  /** Whether a named rule takes every node of its name. The names that one template takes so share a case. */
  private isOutright({ condition, rank, template }: Rule, wildcards: readonly Rule[]): boolean {
    const isUnopposed = wildcards.every((wildcard) => wildcard.rank < rank && wildcard.template !== template);
    return condition === null && isUnopposed && this.range === null && !objectsToConflicts(this.mode);
  }

  /** Puts code in a routine of its own, and gives a way to call that from `caller` many times. */
  private shared(body: (position: Position) => Expression, caller: Position): () => Expression {
    const frame = new Frame(this.mode.compilation, 'anyName', null, null);
    const range = caller.range && newVariable('rules');
    if (range !== null) frame.routine.parameters.push({ variable: range, fallback: null });
    const scope = this.scopeOf(frame);
    frame.routine.body = this.at(scope, scope.focus.item(), range, body);
    return () => frame.call(caller.scope, caller.range === null ? [] : [reference(caller.range)]);
  }

  /** Gives the test of whether a wildcard rule beats a named one. That test is null where none could. */
  private outranking(wildcards: readonly Rule[]): (rule: Rule, position: Position) => Expression | null {
    let routine: Routine | null = null;
    return (rule, { item, range }) => {
      const rivals = wildcards.filter(({ rank }) => rank > rule.rank);
      if (rivals.length === 0) return null;
      if (range === null && rivals.some(({ condition }) => condition === null)) return literal(true);
      routine ??= this.outrankingRoutine(wildcards);
      return invoke(routine, [reference(item), literal(rule.rank), ...(range === null ? [] : [reference(range)])]);
    };
  }

  private outrankingRoutine(wildcards: readonly Rule[]): Routine {
    const [item, rank, range] = [newVariable('node'), newVariable('rank'), this.range && newVariable('rules')];
    const parameters = [item, rank, ...(range === null ? [] : [range])].map((variable) => ({
      variable,
      fallback: null,
    }));
    const routine = newRoutine('isOutranked', null, null, parameters);
    const tests = wildcards.map((rule) => {
      const isHigher = valueComparison('gt', literal(rule.rank), reference(rank), NO_SITE);
      return { test: this.conditions(rule, { item, range }).reduce(and, isHigher), body: literal(true) };
    });
    routine.body = firstBranch(tests, literal(false));
    return routine;
  }

  private conditions(rule: Rule, { item, range }: Omit<Position, 'scope'>): Expression[] {
    return [
      ...(range === null ? [] : [call(isRankInRange, [literal(rule.rank), reference(range)])]),
      ...(rule.condition === null ? [] : [rule.condition(item)]),
    ];
  }

  /** Tries the rules in order, as far as the first that cannot fail. */
  private firstMatch(
    rules: readonly Rule[],
    position: Position,
    otherwise: () => Expression,
    outranks?: (rule: Rule, position: Position) => Expression | null,
  ): Expression {
    const branches: Branch[] = [];
    let last: Expression | null = null;
    for (const rule of rules) {
      const conditions = this.conditions(rule, position);
      const isOutranked = outranks?.(rule, position) ?? null;
      if (isOutranked?.kind === 'literal') break;
      if (isOutranked !== null) conditions.push(not(isOutranked));
      const body = this.invokeRule(rule, position);
      if (conditions.length === 0) {
        last = body;
        break;
      }
      branches.push({ test: conditions.reduce(and), body });
    }
    return firstBranch(branches, last ?? otherwise());
  }

  private invokeRule(rule: Rule, position: Position): Expression {
    const invocation = rule.template
      .local(ruleFrame)
      .call(position.scope.withState(CURRENT_RULE, () => constant(rule.ranges)));
    const conflict = conflictCheck(this.mode, rule, position.item);
    return conflict === null ? invocation : sequence([conflict, invocation]);
  }
}

function groupBy<Key, Value>(values: Iterable<Value>, keyOf: (value: Value) => Key): Map<Key, Value[]> {
  const groups = new Map<Key, Value[]>();
  for (const value of values) {
    const key = keyOf(value);
    if (groups.get(key)?.push(value) === undefined) groups.set(key, [value]);
  }
  return groups;
}

function isNothing(body: Expression): boolean {
  return body.kind === 'sequence' && body.items.length === 0;
}
