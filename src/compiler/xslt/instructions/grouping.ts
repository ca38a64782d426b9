import {
  fnBoolean,
  fnExactlyOne,
  fnExists,
  fnHead,
  groupAdjacent,
  groupAtMatches,
  groupByCompositeKeys,
  groupByKeys,
  groupingKey,
  groupMembers,
} from '../../../runtime/index.ts';
import {
  atomize,
  forEach,
  ifThen,
  letIn,
  literal,
  newFocus,
  newVariable,
  reference,
  treat,
  withValue,
} from '../../ir/build.ts';
import { call, collationNamed, raise } from '../../ir/call.ts';
import type { Expression, Variable } from '../../ir/nodes.ts';
import { sequenceList } from '../../xquery/bindings.ts';
import { lowerValueTemplate } from '../expressions/value-template.ts';
import { lowerXPath, siteOf } from '../expressions/xpath.ts';
import type { FunctionCall } from '../functions/call-site.ts';
import { ONE_ATOMIC } from '../operands.ts';
import { compilePattern } from '../patterns/pattern.ts';
import type { Scope } from '../scope.ts';
import type { StateSlot } from '../state.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import { lowerSequenceConstructor } from './sequence-constructor.ts';
import { type LoopEntry, lowerSorted } from './sorting.ts';

/** The items of the current group. */
const GROUP_MEMBERS: StateSlot = { role: 'members' };

/** The opaque current group, which has the grouping key. */
const GROUP: StateSlot = { role: 'group' };

const BY_KEY = ['group-by', 'group-adjacent'];
const BY_PATTERN = ['group-starting-with', 'group-ending-with'];

function groupsByKey(element: StyleElement, attribute: string, population: Variable, scope: Scope): Expression {
  const isComposite = element.boolean('composite');
  const isAdjacent = attribute === 'group-adjacent';
  const focus = newFocus();
  let key = atomize(lowerXPath(element, attribute, scope.withFocus(focus)));
  if (isAdjacent && !isComposite)
    key = treat(key, ONE_ATOMIC, { code: 'XTTE1100', subject: 'the key of group-adjacent' });
  const keys = forEach(focus, reference(population), sequenceList([key]));
  const site = siteOf(element, scope);
  const uri = lowerValueTemplate(element, 'collation', scope) ?? literal(site.defaultCollation);
  const groupBy = isComposite ? groupByCompositeKeys : groupByKeys;
  return call(isAdjacent ? groupAdjacent : groupBy, [
    reference(population),
    keys,
    collationNamed(uri, site, 'XTDE1110'),
  ]);
}

function groupsByPattern(element: StyleElement, attribute: string, population: Variable, scope: Scope): Expression {
  if (element.has('collation') || element.has('composite')) {
    element.report('XTSE1090', `With ${attribute} there can be no "collation" or "composite" attribute`);
  }
  const focus = newFocus();
  const isMatch = call(fnBoolean, [compilePattern(element, attribute).test(focus.item, scope)]);
  const matches = forEach(focus, reference(population), isMatch);
  return call(groupAtMatches, [reference(population), matches, literal(attribute === 'group-ending-with')]);
}

function lowerGroups(element: StyleElement, population: Variable, scope: Scope): Expression {
  const all = [...BY_KEY, ...BY_PATTERN];
  const present = all.filter((attribute) => element.has(attribute));
  if (present.length !== 1) element.fail('XTSE1080', `xsl:for-each-group needs exactly one of ${all.join(', ')}`);
  return (BY_KEY.includes(present[0]) ? groupsByKey : groupsByPattern)(element, present[0], population, scope);
}

export function lowerForEachGroup(element: StyleElement, scope: Scope): Expression {
  return withValue('population', lowerXPath(element, 'select', scope), (population) => {
    const enter: LoopEntry = (focus, body) => {
      const members = newVariable('members');
      const first = newVariable('item');
      const inner = scope
        .withFocus({ ...focus, item: first })
        .withState(GROUP, () => reference(focus.item))
        .withState(GROUP_MEMBERS, () => reference(members));
      return letIn(
        members,
        call(groupMembers, [reference(population), reference(focus.item)]),
        letIn(first, call(fnExactlyOne, [call(fnHead, [reference(members)])]), body(inner)),
      );
    };
    const groups = lowerSorted(lowerGroups(element, population, scope), element.childrenOfKind('sort'), scope, enter);
    const focus = newFocus('group');
    const body = enter(focus, (inner) => lowerSequenceConstructor(element, inner, element.childrenExcept('sort')));
    return forEach(focus, groups, body);
  });
}

/** `fn:current-group` */
export function lowerCurrentGroup(_values: Expression[], { element, scope, isInPattern }: FunctionCall): Expression {
  if (isInPattern) element.fail('XTSE1060', 'A pattern cannot use current-group()');
  const members = (): Expression => scope.state(GROUP_MEMBERS);
  return ifThen(call(fnExists, [members()]), members(), raise('XTDE1061', 'There is no current group'));
}

/** `fn:current-grouping-key` */
export function lowerCurrentGroupingKey(
  _values: Expression[],
  { element, scope, isInPattern }: FunctionCall,
): Expression {
  if (isInPattern) element.fail('XTSE1070', 'A pattern cannot use current-grouping-key()');
  return call(groupingKey, [scope.state(GROUP)]);
}
