import { warn } from '../../../runtime/index.ts';
import { ifThen, literal, located, or } from '../../ir/build.ts';
import { call, raise } from '../../ir/call.ts';
import type { Expression, Variable } from '../../ir/nodes.ts';
import { Scope } from '../scope.ts';
import type { Mode } from './mode.ts';
import { compareForConflict, type Rule, rulesOf } from './rules.ts';

/** For a mode that objects when a second template matches as well as the chosen one. Null if none can. */
export function conflictCheck(mode: Mode, rule: Rule, item: Variable): Expression | null {
  if (!objectsToConflicts(mode)) return null;
  const rivals = mode.local(rulesOf).filter((other) => isRival(other, rule));
  if (rivals.length === 0) return null;
  const message = `Another rule of the ${mode.component.label} matches as well as "${rule.template.token('match')}"`;
  const isRivalled = rivals.map(({ alternative }) => alternative.test(item, new Scope())).reduce(or);
  const fails = mode.property('on-multiple-match') === 'fail';
  return located(
    ifThen(isRivalled, fails ? raise('XTDE0540', message) : call(warn, [literal(message)])),
    rule.template.at,
  );
}

export function objectsToConflicts(mode: Mode): boolean {
  return mode.property('on-multiple-match') === 'fail' || mode.property('warning-on-multiple-match') === 'yes';
}

function isRival(other: Rule, rule: Rule): boolean {
  const { eqName } = rule.alternative;
  const mayShareName = eqName === null || (other.alternative.eqName ?? eqName) === eqName;
  return (
    mayShareName && other.rank < rule.rank && other.template !== rule.template && compareForConflict(other, rule) === 0
  );
}
