import {
  checksAssertions,
  describeMessageError,
  isTerminating,
  sendMessage,
  terminateWithMessage,
} from '../../../runtime/index.ts';
import { and, empty, ifThen, literal, newVariable, node, reference, sequence, withValue } from '../../ir/build.ts';
import { call } from '../../ir/call.ts';
import type { Expression } from '../../ir/nodes.ts';
import { not } from '../../ir/operators.ts';
import { fixedValueOf } from '../expressions/value-template.ts';
import { lowerXPath } from '../expressions/xpath.ts';
import { operationSite, optionalConstant, optionalTemplate } from '../operands.ts';
import type { Scope } from '../scope.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import { lowerSequenceConstructor } from './sequence-constructor.ts';

function lowerSending(element: StyleElement, scope: Scope, terminates: Expression, defaultCode: string): Expression {
  const selected = element.has('select') ? lowerXPath(element, 'select', scope) : empty();
  const body = sequence([selected, lowerSequenceConstructor(element, scope)]);
  const error = newVariable('error');
  const content = node('try', { body, error, handler: call(describeMessageError, [reference(error)]) });
  const code = optionalTemplate(element, 'error-code', scope);
  return withValue('message', call(sendMessage, [content, optionalConstant(element.at)]), (message) =>
    ifThen(
      terminates,
      call(terminateWithMessage, [reference(message), code, literal(defaultCode)], operationSite(element, scope)),
    ),
  );
}

export function lowerMessage(element: StyleElement, scope: Scope): Expression {
  const isComputed = element.has('terminate') && fixedValueOf(element, 'terminate') === null;
  const terminates = isComputed
    ? call(isTerminating, [optionalTemplate(element, 'terminate', scope)])
    : literal(element.boolean('terminate'));
  return lowerSending(element, scope, terminates, 'XTMM9000');
}

/** A test that raises an error counts as false (XSLT 3.0 §23.2). */
export function lowerAssert(element: StyleElement, scope: Scope): Expression {
  const body = not(lowerXPath(element, 'test', scope));
  const fails = node('try', { body, error: newVariable('error'), handler: literal(true) });
  return ifThen(and(call(checksAssertions), fails), lowerSending(element, scope, literal(true), 'XTMM9001'));
}
