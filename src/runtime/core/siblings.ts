import type { Execution } from '../execution.ts';
import type { Builtin } from '../functions/builtin.ts';
import { ELEMENT, type XNode } from '../tree/node.ts';
import { matchesNodeTest } from '../values/matching.ts';
import type { NodeTest } from '../values/sequence-type.ts';

/** What is counted: the siblings on one side that pass a test. */
export interface SiblingQuestion {
  readonly test: NodeTest;
  readonly isBefore: boolean;
}

/** Past this many siblings, the answer is worked out for all of them at once. */
const LONGEST_WALK = 32;

function answersOfRun(): Map<SiblingQuestion, WeakMap<XNode, number>> {
  return new Map();
}

function beside(node: XNode, { test, isBefore }: SiblingQuestion): XNode | null {
  if (test.nodeKind === ELEMENT) return isBefore ? node.previousElement : node.nextElement;
  return isBefore ? node.previous : node.next;
}

/** Walks on to the end, or to a sibling whose answer is known, and answers for each one on the way back. */
function answerForAll(node: XNode, question: SiblingQuestion, answers: WeakMap<XNode, number>): number {
  const unanswered: XNode[] = [];
  let sibling: XNode | null = node;
  for (; sibling !== null && !answers.has(sibling); sibling = beside(sibling, question)) unanswered.push(sibling);
  let count = sibling === null ? 0 : (answers.get(sibling) as number) + Number(matchesNodeTest(sibling, question.test));
  for (const each of unanswered.reverse()) {
    answers.set(each, count);
    if (matchesNodeTest(each, question.test)) count++;
  }
  return answers.get(node) as number;
}

/** `count(preceding-sibling::T)` or `count(following-sibling::T)`, in linear time over all the siblings. */
export const countSiblings = {
  signature: 'xjit:count-siblings($node as node(), $question as xjit:opaque) as xs:integer',
  needs: ['execution'],
  safe: true,
  body(run: Execution, node: XNode, question: SiblingQuestion): number {
    let count = 0;
    let sibling = beside(node, question);
    for (let steps = 0; sibling !== null && steps < LONGEST_WALK; steps++, sibling = beside(sibling, question)) {
      if (matchesNodeTest(sibling, question.test)) count++;
    }
    if (sibling === null) return count;
    const known = run.local(answersOfRun);
    if (!known.has(question)) known.set(question, new WeakMap());
    return answerForAll(node, question, known.get(question) as WeakMap<XNode, number>);
  },
} satisfies Builtin;
