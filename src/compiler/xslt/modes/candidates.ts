import { isRankInRange } from '../../../runtime/index.ts';
import { firstBranch } from '../../ir/branches.ts';
import { and, invoke, literal, newRoutine, newVariable, reference } from '../../ir/build.ts';
import { call, NO_SITE } from '../../ir/call.ts';
import type { Expression, Routine, Variable } from '../../ir/nodes.ts';
import { not, valueComparison } from '../../ir/operators.ts';
import type { Rule } from './rules.ts';

/** What a rule is being chosen for. */
export interface Subject {
  readonly item: Variable;
  /** Holds the `RankRange`, if the choice is limited to one. */
  readonly range: Variable | null;
}

/** What must hold for a rule to match, once the kind and the name of the item are known to fit. */
export function conditionsOf(rule: Rule, { item, range }: Subject): Expression[] {
  return [
    ...(range === null ? [] : [call(isRankInRange, [literal(rule.rank), reference(range)])]),
    ...(rule.condition === null ? [] : [rule.condition(item)]),
  ];
}

/**
 * The rules for any name of one node kind, as rivals of the rules for one name. To repeat their conditions under
 * each name would make the code quadratic, so a named rule asks one routine whether it is outranked.
 */
export class Wildcards {
  readonly rules: readonly Rule[];
  private routine: Routine | null = null;

  constructor(rules: readonly Rule[]) {
    this.rules = rules;
  }

  /** Whether a named rule has no chance at all. */
  overshadow({ rank }: Rule, { range }: Subject): boolean {
    return range === null && this.rules.some((rule) => rule.rank > rank && rule.condition === null);
  }

  /** Whether a named rule wins whenever it matches, and `xsl:next-match` can tell no two of its names apart. */
  yieldTo({ rank, template }: Rule): boolean {
    return this.rules.every((rule) => rule.rank < rank && rule.template !== template);
  }

  /** What must hold for none of them to beat a named rule. */
  conditionsFor({ rank }: Rule, { item, range }: Subject): Expression[] {
    if (!this.rules.some((rule) => rule.rank > rank)) return [];
    this.routine ??= this.outrankingRoutine(range !== null);
    return [not(invoke(this.routine, [reference(item), literal(rank), ...(range === null ? [] : [reference(range)])]))];
  }

  private outrankingRoutine(hasRange: boolean): Routine {
    const [item, rank, range] = [newVariable('node'), newVariable('rank'), hasRange ? newVariable('rules') : null];
    const variables = range === null ? [item, rank] : [item, rank, range];
    const parameters = variables.map((variable) => ({ variable, fallback: null }));
    const branches = this.rules.map((rule) => {
      const isHigher = valueComparison('gt', literal(rule.rank), reference(rank), NO_SITE);
      return { test: conditionsOf(rule, { item, range }).reduce(and, isHigher), body: literal(true) };
    });
    const routine = newRoutine('isOutranked', null, null, parameters);
    routine.body = firstBranch(branches, literal(false));
    return routine;
  }
}
