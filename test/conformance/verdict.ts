import { XProcessException } from '../../src/index.ts';
import { ASSERTIONS, type Rules } from './assertions.ts';
import type { Attempt } from './attempt.ts';
import type { Verdict } from './cases.ts';
import type { Entry } from './catalog.ts';
import { describeAssertion, describeError, describeItems } from './describe.ts';

const PASS: Verdict = { outcome: 'pass' };

/** A verdict that `not` may reverse is one where the assertion was evaluated and found false. */
type Finding = Verdict & { readonly refuted?: boolean };

export function judge(testCase: Entry, program: string, attempt: Attempt, rules: Rules): Verdict {
  const { refuted: _, ...verdict } = check(testCase.first('result').children[0], attempt, rules);
  return verdict.outcome === 'pass' ? verdict : { ...verdict, program };
}

function check(assertion: Entry, attempt: Attempt, rules: Rules): Finding {
  try {
    return (STRUCTURAL_CHECKS[assertion.name] ?? checkValue)(assertion, attempt, rules);
  } catch (error) {
    return { outcome: 'fail', expected: describeAssertion(assertion), actual: describeError(error) };
  }
}

function refutation(assertion: Entry, actual: string): Finding {
  return { outcome: 'fail', refuted: true, expected: describeAssertion(assertion), actual };
}

function checkValue(assertion: Entry, attempt: Attempt, rules: Rules): Finding {
  if (!Object.hasOwn(ASSERTIONS, assertion.name)) throw new Error(`${assertion.name} is not a known assertion`);
  const answer = ASSERTIONS[assertion.name](assertion, attempt, rules);
  if (answer === true) return PASS;
  if (answer === false) return refutation(assertion, describeItems(attempt.items(), rules.evaluator));
  return { ...refutation(assertion, answer.actual), ...answer };
}

function hasCode({ codeName }: XProcessException, assertion: Entry): boolean {
  const { code } = assertion.attributes;
  if (code === '*') return true;
  const [, namespace, local] = /^Q\{(.*)\}(.*)$/.exec(assertion.expand(code)) ?? [];
  if (local === undefined) return codeName.localName === code;
  return codeName.localName === local && codeName.namespaceURI === namespace;
}

function checkError(assertion: Entry, attempt: Attempt, rules: Rules): Finding {
  const serializes = attempt.serializes || assertion.name !== 'error' || assertion.attributes.code.startsWith('SE');
  try {
    if (serializes) attempt.serialized();
    else attempt.items();
  } catch (error) {
    if (!(error instanceof XProcessException)) throw error;
    return hasCode(error, assertion) ? PASS : { ...refutation(assertion, describeError(error)), outcome: 'wrong-code' };
  }
  return refutation(assertion, serializes ? attempt.serialized() : describeItems(attempt.items(), rules.evaluator));
}

function checkAll(assertion: Entry, attempt: Attempt, rules: Rules): Finding {
  if (assertion.children.length === 0) throw new Error(`${assertion.name} holds no assertion`);
  for (const part of assertion.children) {
    const finding = check(part, attempt, rules);
    if (finding.outcome !== 'pass') return finding;
  }
  return PASS;
}

/** Passes with the first alternative that does, and otherwise gives the nearest miss. */
function firstPass<T>(assertion: Entry, alternatives: T[], checkOne: (alternative: T) => Finding): Finding {
  const findings: Finding[] = [];
  for (const alternative of alternatives) {
    findings.push(checkOne(alternative));
    if (findings.at(-1).outcome === 'pass') return PASS;
  }
  if (findings.length === 0) return refutation(assertion, 'none');
  const nearest = findings.find(({ outcome }) => outcome === 'wrong-code') ?? findings[0];
  return { ...nearest, refuted: findings.every(({ refuted }) => refuted), expected: describeAssertion(assertion) };
}

const STRUCTURAL_CHECKS: Record<string, typeof check> = {
  error: checkError,
  'assert-serialization-error': checkError,
  'all-of': checkAll,
  'any-of': (assertion, attempt, rules) =>
    firstPass(assertion, assertion.children, (one) => check(one, attempt, rules)),
  not(assertion, attempt, rules) {
    const finding = checkAll(assertion, attempt, rules);
    if (finding.outcome === 'pass') return refutation(assertion, 'the assertion inside holds');
    return finding.refuted ? PASS : finding;
  },
  'assert-message': (assertion, attempt, rules) =>
    firstPass(assertion, attempt.messages(), (message) => checkAll(assertion, message, rules)),
  'assert-result-document': (assertion, attempt, rules) =>
    checkAll(assertion, attempt.resultDocument(assertion.attributes.uri), rules),
  'assert-warning': (assertion, attempt) => (attempt.warnings() > 0 ? PASS : refutation(assertion, 'no warning')),
};
