import { isAllVacuous, populatedItems } from '../../../runtime/index.ts';
import { ifThen, letIn, newVariable, reference, sequence } from '../../ir/build.ts';
import { call } from '../../ir/call.ts';
import type { Expression } from '../../ir/nodes.ts';
import { heldContent } from '../operands.ts';
import type { Scope } from '../scope.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import { lowerSequenceConstructor } from './sequence-constructor.ts';

/** A child of a sequence constructor, which is null for text, with its value. */
export interface ContentPart {
  readonly child: StyleElement | null;
  readonly value: Expression;
}

export function lowerWherePopulated(element: StyleElement, scope: Scope): Expression {
  return heldContent(element, call(populatedItems, [lowerSequenceConstructor(element, scope)]));
}

/** A sequence constructor that has an `xsl:on-empty` or an `xsl:on-non-empty` (XSLT 3.0 §8.4.4). */
export function lowerConditionalContent(parts: readonly ContentPart[]): Expression {
  const onEmpty = parts.find(({ child }) => child?.kind === 'on-empty');
  const others = parts.filter((part) => part !== onEmpty);
  const ordinary = new Map(
    others.filter(({ child }) => child?.kind !== 'on-non-empty').map((part) => [part, newVariable('content')]),
  );
  const ordinaryItems = (): Expression => sequence([...ordinary.values()].map(reference));
  const whole = others.map((part) => {
    const variable = ordinary.get(part);
    if (variable === undefined) return part.value;
    return part.child === null ? reference(variable) : heldContent(part.child, reference(variable));
  });
  const choice = ifThen(call(isAllVacuous, [ordinaryItems()]), onEmpty?.value ?? ordinaryItems(), sequence(whole));
  return [...ordinary].reduceRight((body, [{ value }, variable]) => letIn(variable, value, body), choice);
}
