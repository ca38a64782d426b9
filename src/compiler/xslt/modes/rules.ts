import type { RuleRanges } from '../../../runtime/xslt/rules.ts';
import { invoke, newRoutine, newVariable, reference } from '../../ir/build.ts';
import type { Expression, Variable } from '../../ir/nodes.ts';
import type { Compilation } from '../compilation.ts';
import { type Alternative, compilePattern, compilePatternText } from '../patterns/pattern.ts';
import { Scope } from '../scope.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import { isTemplateRule, type Mode } from './mode.ts';

/** One alternative of the pattern of a template rule. */
export interface Rule {
  readonly template: StyleElement;
  readonly alternative: Alternative;
  readonly priority: number;
  /** Of two rules that match, the higher rank wins. The alternatives of a rule with a priority share theirs. */
  rank: number;
  ranges: RuleRanges;
  /** What is left to test of an item whose node kind and name fit. Null if there is nothing. */
  readonly condition: ((item: Variable) => Expression) | null;
}

/** A test with predicates gets a routine, so that it is lowered once however many dispatchers need it. */
function conditionOf(template: StyleElement, alternative: Alternative): Rule['condition'] {
  if (alternative.complexity === 'none') return null;
  if (alternative.complexity === 'steps') return (item) => alternative.remainingTest(item, new Scope());
  const variable = newVariable('item');
  const routine = newRoutine('matches', null, template.at, [{ variable, fallback: null }]);
  routine.body = alternative.remainingTest(variable, new Scope());
  return (item) => invoke(routine, [reference(item)]);
}

function rulesOfTemplate(template: StyleElement): Rule[] {
  const isSimplified = template.kind === '';
  const pattern = template.attempt(() =>
    isSimplified ? compilePatternText(template, '/') : compilePattern(template, 'match'),
  );
  const priority = isSimplified ? null : template.token('priority');
  return (pattern?.alternatives ?? []).map((alternative) => ({
    template,
    alternative,
    priority: priority === null ? alternative.priority : Number(priority),
    rank: 0,
    ranges: { 'next-match': { from: 0, below: 0 }, 'apply-imports': { from: 0, below: 0 } },
    condition: conditionOf(template, alternative),
  }));
}

/** XSLT 3.0 §6.4. The rules of a using package come before those that they override. */
export function compareForConflict(left: Rule, right: Rule): number {
  return (
    right.template.package.depth - left.template.package.depth ||
    left.template.precedence - right.template.precedence ||
    left.priority - right.priority
  );
}

/** Ranks all the rules of a stylesheet, so that a rule has one rank in all of its modes. */
export function rankRules(compilation: Compilation): void {
  const templates = compilation.packages.flatMap((owner) => owner.allDeclarations.filter(isTemplateRule));
  const rules = templates.flatMap((template) => template.local(rulesOfTemplate)).sort(compareForConflict);
  const levelStarts = new Map<object, Rule>();
  for (const [index, rule] of rules.entries()) {
    const { template } = rule;
    const previous = rules[index - 1];
    rule.rank = previous?.template === template && template.has('priority') ? previous.rank : index;
    if (!levelStarts.has(template.module.level)) levelStarts.set(template.module.level, rule);
  }
  for (const rule of rules) {
    const { level, package: owner } = rule.template.module;
    const starts = [...levelStarts.values()].filter(({ template }) => template.package === owner);
    const firstRankFrom = (precedence: number): number =>
      (starts.find(({ template }) => template.precedence >= precedence) as Rule).rank;
    const imported = { from: firstRankFrom(level.lowestImported), below: firstRankFrom(level.precedence) };
    rule.ranges = { 'next-match': { from: 0, below: rule.rank }, 'apply-imports': imported };
  }
}

/** The best first. */
export function rulesOf(mode: Mode): Rule[] {
  return mode.templates
    .flatMap((template) => template.local(rulesOfTemplate))
    .map((rule) => inMode(rule, mode.property('typed')))
    .sort((left, right) => right.rank - left.rank);
}

function inMode(rule: Rule, typed: string | null | undefined): Rule {
  if (typed !== 'strict' && typed !== 'lax') return rule;
  const { template } = rule;
  const alternative = template.attempt(() => rule.alternative.withDeclarations(typed === 'strict')) ?? rule.alternative;
  return { ...rule, alternative, condition: conditionOf(template, alternative) };
}
