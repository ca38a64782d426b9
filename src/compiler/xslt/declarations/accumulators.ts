import { accumulatorValue, newAccumulator, restrictAccumulators } from '../../../runtime/index.ts';
import { QName } from '../../../runtime/values/qname.ts';
import { ANY_ITEMS } from '../../../runtime/values/sequence-type.ts';
import type { AccumulatorNames, AccumulatorsOfModes } from '../../../runtime/xslt/accumulators.ts';
import { tryExpandName } from '../../../runtime/xslt/computed-names.ts';
import { constant, globalReference, ifThen, literal, located, newGlobal, reference } from '../../ir/build.ts';
import { call } from '../../ir/call.ts';
import { convert } from '../../ir/conversion.ts';
import type { Expression, Global } from '../../ir/nodes.ts';
import type { Package } from '../components/package.ts';
import { computedName, literalValueOf, selectByName } from '../computed-names.ts';
import { lowerXPath, sequenceTypeOf } from '../expressions/xpath.ts';
import type { FunctionCall } from '../functions/call-site.ts';
import { contextItemAt } from '../functions/call-site.ts';
import { lowerSelectOrContent } from '../instructions/sequence-constructor.ts';
import { callback, ONE_NODE } from '../operands.ts';
import { compilePattern } from '../patterns/pattern.ts';
import { Scope, singletonFocus } from '../scope.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import { groupByName, winnersByName, winningValue } from './precedence.ts';

const VALUE = new QName('value');

/** What the `use-accumulators` attribute of an element names. */
export function usedAccumulators(element: StyleElement): AccumulatorNames {
  const declared = element.package.local(accumulatorsOf);
  const tokens = element.tokens('use-accumulators');
  if (tokens.length === 1 && tokens[0] === '#all') return [...declared.keys()];
  const names = tokens.map((token) => tryExpandName(token, element.namespaces)?.eqName ?? '');
  for (const [index, eqName] of names.entries()) {
    if (!declared.has(eqName)) element.report('XTSE3300', `"${tokens[index]}" is not the name of an accumulator`);
    else if (names.indexOf(eqName) < index) element.report('XTSE3300', `The accumulator ${eqName} is listed twice`);
  }
  return names.sort();
}

export function accumulatorsOfModes(owner: Package): AccumulatorsOfModes {
  const modes = new Map<string, AccumulatorNames>();
  for (const element of owner.declarations('mode')) usedAccumulators(element);
  for (const [eqName, declarations] of groupByName(owner.declarations('mode'))) {
    modes.set(eqName || '#unnamed', winningValue(declarations, 'use-accumulators', 'XTSE0545', usedAccumulators) ?? []);
  }
  return modes.set('#default', modes.get(owner.root.settings.defaultMode.eqName || '#unnamed') ?? []);
}

/** The function from a node and the old value to the new value, for one phase. The last rule that matches wins. */
function rulesFor(element: StyleElement, phase: string, converted: (value: Expression) => Expression): Expression {
  return callback({ node: ONE_NODE, value: ANY_ITEMS }, ANY_ITEMS, (node, value) => {
    const scope = new Scope(singletonFocus(node));
    const apply = (otherwise: Expression, rule: StyleElement): Expression => {
      const body = converted(lowerSelectOrContent(rule, scope.withVariable(VALUE, value), 'XTSE0010'));
      return located(ifThen(compilePattern(rule, 'match').test(node, scope), body, otherwise), rule.at);
    };
    const rules = element
      .childrenOfKind('accumulator-rule')
      .filter((rule) => (rule.token('phase') ?? 'start') === phase);
    return rules.reduce(apply, reference(value));
  });
}

function lowerAccumulator(element: StyleElement, eqName: string): Expression {
  const type = sequenceTypeOf(element) ?? ANY_ITEMS;
  const blame = { code: 'XPTY0004', subject: `the value of the accumulator ${eqName}` };
  const converted = (value: Expression): Expression => convert(value, type, blame);
  const initial = callback({ root: ONE_NODE }, ANY_ITEMS, (root) =>
    converted(lowerXPath(element, 'initial-value', new Scope(singletonFocus(root)))),
  );
  const modes = constant(element.package.local(accumulatorsOfModes));
  const rules = ['start', 'end'].map((phase) => rulesFor(element, phase, converted));
  return call(newAccumulator, [literal(eqName), modes, initial, ...rules]);
}

export function accumulatorsOf(owner: Package): ReadonlyMap<string, Global> {
  const accumulators = new Map<string, Global>();
  for (const [eqName, element] of winnersByName(owner.declarations('accumulator'), 'XTSE3350')) {
    const global = newGlobal(`the accumulator ${eqName}`, element.at);
    accumulators.set(eqName, global);
    owner.compilation.defer(() => {
      global.value = element.attempt(() => lowerAccumulator(element, eqName)) ?? global.value;
    });
  }
  return accumulators;
}

/** A document that an instruction reads, to which only the accumulators that the instruction lists apply. */
export function withUsedAccumulators(element: StyleElement, document: Expression): Expression {
  return call(restrictAccumulators, [document, constant(usedAccumulators(element))]);
}

/** Whether the `select` of a rule asks its own accumulator for a value that comes no earlier than its result. */
function isOwnFutureValue(name: Expression, rule: StyleElement, isAfter: boolean): boolean {
  if (rule.kind !== 'accumulator-rule' || (!isAfter && rule.token('phase') === 'end')) return false;
  return literalValueOf(computedName(name, rule, 'XTDE3340')) === rule.parent?.qname('name')?.eqName;
}

/** `fn:accumulator-before` and `fn:accumulator-after` */
export function lowerAccumulatorCall(name: Expression, { element, site }: FunctionCall, isAfter: boolean): Expression {
  if (site.outerFocus !== null && isOwnFutureValue(name, element, isAfter)) {
    element.report('XTDE3400', 'An accumulator rule asks for the value that it is to give');
  }
  const accumulators = { kind: 'accumulator', code: 'XTDE3340', byName: element.package.local(accumulatorsOf) };
  const accumulator = selectByName(name, element, accumulators, globalReference);
  return call(accumulatorValue, [accumulator, contextItemAt(site, 'XTDE3350'), literal(isAfter)]);
}
