import { fnHead, integerOr } from '../../runtime/index.ts';
import { ifThen, literal, node, sequence } from './build.ts';
import { call } from './call.ts';
import type { Expression } from './nodes.ts';

export interface Branch {
  readonly test: Expression;
  readonly body: Expression;
}

/** Generated programs have thousands of branches, and a chain of `if`s is as deep as it is long. */
const LONGEST_CHAIN = 100;

/** The body of the first branch whose test holds. */
export function firstBranch(branches: readonly Branch[], otherwise: Expression): Expression {
  if (branches.length <= LONGEST_CHAIN) {
    return branches.reduceRight((rest, { test, body }) => ifThen(test, body, rest), otherwise);
  }
  const holding = sequence(branches.map(({ test }, index) => ifThen(test, literal(index))));
  const subject = call(integerOr, [call(fnHead, [holding]), literal(-1)]);
  return node('switch', { subject, cases: branches.map(({ body }, index) => ({ labels: [index], body })), otherwise });
}
