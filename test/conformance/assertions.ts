import type { Result } from './attempt.ts';
import { canonicalXML, fromFirstDifference, withoutDeclaration } from './canonical-xml.ts';
import type { Entry } from './catalog.ts';
import { ANYWHERE, type Evaluator } from './engine.ts';

/** How a suite wants its assertions read. */
export interface Rules {
  readonly evaluator: Evaluator;
  readonly namespaces: Readonly<Record<string, string>>;
  /** The default for `normalize-space` on `assert-string-value`. */
  readonly normalizesSpace: boolean;
  readonly resultVariable?: string;
}

/** Whether it holds, or better than false, what differs. */
type Answer = boolean | { readonly expected?: string; readonly actual: string };

const normalizeSpace = (text: string) => text.replace(/[ \t\r\n]+/g, ' ').replace(/^ | $/g, '');
const isTrue = (items) => items.length === 1 && items[0].getStringValue() === 'true';

function holds(condition: string, variables, { evaluator }: Rules): boolean {
  return isTrue(evaluator.evaluate(condition, ANYWHERE, variables));
}

/** Evaluates an expression of the catalog. The result is also the context item, where it is one item. */
function evaluate(text: string, assertion: Entry, items, rules: Rules) {
  const where = { namespaces: { ...rules.namespaces, ...assertion.namespaces }, base: assertion.base };
  const variables = { [rules.resultVariable ?? 'result']: items };
  return rules.evaluator.evaluate(text, where, variables, items.length === 1 ? items[0] : undefined);
}

function isBoolean(result: Result, value: string, rules: Rules): boolean {
  const items = result.items();
  return holds('$items instance of xs:boolean', { items }, rules) && items[0].getStringValue() === value;
}

function sameText(expected: string, actual: string): Answer {
  if (expected === actual) return true;
  const [wanted, found] = fromFirstDifference(expected, actual).map((text) => JSON.stringify(text));
  return { expected: wanted, actual: found };
}

function sameXML(assertion: Entry, actual: string): Answer {
  const expected = assertion.content;
  const canonical = (xml: string) => canonicalXML(xml, assertion.flag('ignore-prefixes'));
  return expected === actual || sameText(canonical(expected), canonical(actual));
}

function sameSerialization(assertion: Entry, actual: string): Answer {
  const tidy = (text: string) => {
    const lines = withoutDeclaration(text).replace(/\r\n/g, '\n');
    return assertion.flag('normalize-space') ? normalizeSpace(lines) : lines.replace(/\n$/, '');
  };
  const answer = sameText(tidy(assertion.content), tidy(actual));
  if (answer === true || assertion.attributes.method === 'text') return answer;
  // A serializer is free in its quotes, its escapes and the order of attributes, but not in these.
  const markers = (text: string) => normalizeSpace(`${text.match(/<!DOCTYPE[^>]*>|<!\[CDATA\[.*?\]\]>/gs)}`);
  if (markers(assertion.content) !== markers(actual)) return answer;
  try {
    return sameXML(assertion, actual);
  } catch {
    return answer;
  }
}

export const ASSERTIONS: Record<string, (assertion: Entry, result: Result, rules: Rules) => Answer> = {
  assert: (assertion, result, rules) =>
    isTrue(evaluate(`boolean((${assertion.text}))`, assertion, result.items(), rules)),
  'assert-true': (_, result, rules) => isBoolean(result, 'true', rules),
  'assert-false': (_, result, rules) => isBoolean(result, 'false', rules),
  'assert-empty': (_, result) => result.items().length === 0,
  'assert-count': (assertion, result) => result.items().length === Number(assertion.text),
  'assert-type': (assertion, result, rules) =>
    isTrue(
      evaluate(`$${rules.resultVariable ?? 'result'} instance of ${assertion.text}`, assertion, result.items(), rules),
    ),
  'assert-xml': (assertion, result, { evaluator }) => sameXML(assertion, evaluator.serialize(result.items())),
  'assert-serialization': (assertion, result) => sameSerialization(assertion, result.serialized()),

  'assert-eq'(assertion, result, rules) {
    const actual = result.items();
    const expected = evaluate(assertion.text, assertion, actual, rules);
    // The catalog wants an untyped "12.0" to equal 12, which takes a general comparison.
    const condition = 'not($actual instance of function(*)) and $actual = $expected';
    return actual.length === 1 && expected.length === 1 && holds(condition, { actual, expected }, rules);
  },

  'assert-deep-eq'(assertion, result, rules) {
    const actual = result.items();
    const expected = evaluate(assertion.text, assertion, actual, rules);
    return holds('deep-equal($actual, $expected)', { actual, expected }, rules);
  },

  'assert-permutation'(assertion, result, rules) {
    const unmatched = [...result.items()];
    for (const expected of evaluate(assertion.text, assertion, result.items(), rules)) {
      const index = unmatched.findIndex((actual) =>
        holds('deep-equal($actual, $expected)', { actual, expected }, rules),
      );
      if (index < 0) return false;
      unmatched.splice(index, 1);
    }
    return unmatched.length === 0;
  },

  'assert-string-value'(assertion, result, rules) {
    const actual = result
      .items()
      .map((item) => item.getStringValue())
      .join(' ');
    if (!assertion.flag('normalize-space', rules.normalizesSpace)) return sameText(assertion.content, actual);
    return sameText(normalizeSpace(assertion.content), normalizeSpace(actual));
  },

  'serialization-matches'(assertion, result, rules) {
    const variables = {
      actual: result.serialized(),
      pattern: assertion.content,
      flags: assertion.attributes.flags ?? '',
    };
    return holds('matches($actual, $pattern, $flags)', variables, rules) || { actual: variables.actual };
  },
};
