import { capturedSubstring, segmentMatches, segmentsOfString, segmentText } from '../../../runtime/index.ts';
import { empty, forEach, ifThen, literal, newFocus, reference, withValue } from '../../ir/build.ts';
import { call } from '../../ir/call.ts';
import type { Expression } from '../../ir/nodes.ts';
import { lowerValueTemplate } from '../expressions/value-template.ts';
import { lowerXPath, siteOf } from '../expressions/xpath.ts';
import type { FunctionCall } from '../functions/call-site.ts';
import { optionalTemplate } from '../operands.ts';
import type { Scope } from '../scope.ts';
import type { StateSlot } from '../state.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import { lowerSequenceConstructor } from './sequence-constructor.ts';

/** The opaque `Segment` that has the current captured substrings. */
const SEGMENT: StateSlot = { role: 'segment' };

export function lowerAnalyzeString(element: StyleElement, scope: Scope): Expression {
  const [matching] = element.childrenOfKind('matching-substring');
  const [nonMatching] = element.childrenOfKind('non-matching-substring');
  if (matching === undefined && nonMatching === undefined) {
    element.fail('XTSE1130', 'xsl:analyze-string needs an xsl:matching-substring or an xsl:non-matching-substring');
  }
  const input = lowerXPath(element, 'select', scope);
  const regex = optionalTemplate(element, 'regex', scope);
  const flags = lowerValueTemplate(element, 'flags', scope) ?? literal('');
  const focus = newFocus('segment');
  const segment = (): Expression => reference(focus.item);
  const body = withValue('substring', call(segmentText, [segment()]), (item) => {
    const inner = scope.withFocus({ ...focus, item }).withState(SEGMENT, segment);
    const lowerBranch = (branch?: StyleElement): Expression =>
      branch ? lowerSequenceConstructor(branch, inner) : empty();
    return ifThen(call(segmentMatches, [segment()]), lowerBranch(matching), lowerBranch(nonMatching));
  });
  return forEach(focus, call(segmentsOfString, [input, regex, flags], siteOf(element, scope)), body);
}

/** `fn:regex-group` */
export function lowerRegexGroup([group]: Expression[], { scope, isInPattern }: FunctionCall): Expression {
  return call(capturedSubstring, [isInPattern ? empty() : scope.state(SEGMENT), group]);
}
