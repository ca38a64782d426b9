import { readSourceDocument } from '../../../runtime/index.ts';
import { forEach, newFocus } from '../../ir/build.ts';
import { call } from '../../ir/call.ts';
import type { Expression } from '../../ir/nodes.ts';
import { withUsedAccumulators } from '../declarations/accumulators.ts';
import { packageReader } from '../declarations/whitespace.ts';
import { siteOf } from '../expressions/xpath.ts';
import { optionalTemplate } from '../operands.ts';
import type { Scope } from '../scope.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import { lowerSequenceConstructor } from './sequence-constructor.ts';
import { validated } from './validation.ts';

/** A document that is declared streamable is read into memory like any other. */
export function lowerDocumentReading(element: StyleElement, href: Expression, scope: Scope): Expression {
  return withUsedAccumulators(
    element,
    validated(element, call(readSourceDocument, [packageReader(element.package), href], siteOf(element, scope))),
  );
}

export function lowerSourceDocument(element: StyleElement, scope: Scope): Expression {
  const document = lowerDocumentReading(element, optionalTemplate(element, 'href', scope), scope);
  const focus = newFocus('document');
  return forEach(focus, document, lowerSequenceConstructor(element, scope.withFocus(focus)));
}
