import type { Expression } from '../../ir/nodes.ts';
import { lowerExsltDocument } from '../exslt/document.ts';
import { lowerFunctionResult } from '../exslt/functions.ts';
import type { Scope } from '../scope.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import { lowerAnalyzeString } from './analyze-string.ts';
import { lowerWherePopulated } from './conditional-content.ts';
import {
  lowerAttribute,
  lowerComment,
  lowerDocument,
  lowerElement,
  lowerNamespace,
  lowerProcessingInstruction,
  lowerTextInstruction,
  lowerValueOf,
} from './constructors.ts';
import { lowerChoose, lowerForEach, lowerIf, lowerSequence } from './control.ts';
import { lowerCopy, lowerCopyOf } from './copy.ts';
import { lowerEvaluate } from './evaluate.ts';
import { lowerForEachGroup } from './grouping.ts';
import { lowerApplyTemplates, lowerCallTemplate, lowerRemainingRules } from './invocations.ts';
import { lowerBreak, lowerIterate, lowerNextIteration } from './iterate.ts';
import { lowerMap, lowerMapEntry } from './maps.ts';
import { lowerMerge } from './merge.ts';
import { lowerAssert, lowerMessage } from './messages.ts';
import { lowerNumber } from './numbering.ts';
import { lowerResultDocument } from './result-document.ts';
import { lowerSequenceConstructor } from './sequence-constructor.ts';
import { lowerPerformSort } from './sorting.ts';
import { lowerSourceDocument } from './source-document.ts';
import { lowerTry } from './try.ts';

/** Lowers an instruction whose attributes and children have passed the syntax table. The caller gives it its place. */
export type Instruction = (element: StyleElement, scope: Scope) => Expression;

/** By local name in the XSLT namespace, and extension instructions by `eqName`. */
export const INSTRUCTIONS: Readonly<Record<string, Instruction>> = {
  'analyze-string': lowerAnalyzeString,
  'apply-imports': lowerRemainingRules,
  'apply-templates': lowerApplyTemplates,
  assert: lowerAssert,
  attribute: lowerAttribute,
  break: lowerBreak,
  'call-template': lowerCallTemplate,
  choose: lowerChoose,
  comment: lowerComment,
  copy: lowerCopy,
  'copy-of': lowerCopyOf,
  document: lowerDocument,
  element: lowerElement,
  evaluate: lowerEvaluate,
  'for-each': lowerForEach,
  'for-each-group': lowerForEachGroup,
  fork: lowerSequenceConstructor,
  if: lowerIf,
  iterate: lowerIterate,
  map: lowerMap,
  'map-entry': lowerMapEntry,
  merge: lowerMerge,
  message: lowerMessage,
  namespace: lowerNamespace,
  'next-iteration': lowerNextIteration,
  'next-match': lowerRemainingRules,
  number: lowerNumber,
  'on-empty': lowerSequence,
  'on-non-empty': lowerSequence,
  'perform-sort': lowerPerformSort,
  'processing-instruction': lowerProcessingInstruction,
  'result-document': lowerResultDocument,
  sequence: lowerSequence,
  'source-document': lowerSourceDocument,
  text: lowerTextInstruction,
  try: lowerTry,
  'value-of': lowerValueOf,
  'where-populated': lowerWherePopulated,
  'Q{http://exslt.org/common}document': lowerExsltDocument,
  // libxslt has this too, and DocBook XSL puts its chunks in `base.dir` only for a processor that does.
  'Q{http://icl.com/saxon}output': lowerExsltDocument,
  'Q{http://exslt.org/functions}result': lowerFunctionResult,
};
