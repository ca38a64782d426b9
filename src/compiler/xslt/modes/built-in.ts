import {
  arrayFlatten,
  arrayMembers,
  describeUnmatched,
  fnString,
  raiseError,
  warn,
  writeCopy,
  writeTypedCopy,
} from '../../../runtime/index.ts';
import { ATTRIBUTE, DOCUMENT, ELEMENT, type NodeKind, TEXT } from '../../../runtime/tree/node.ts';
import {
  atomicSequenceType,
  nodeSequenceType,
  nodeTest,
  type SequenceType,
} from '../../../runtime/values/sequence-type.ts';
import { xs } from '../../../runtime/values/types.ts';
import {
  empty,
  forEach,
  ifThen,
  instanceOf,
  literal,
  newFocus,
  node,
  reference,
  sequence,
  step,
} from '../../ir/build.ts';
import { call } from '../../ir/call.ts';
import type { Axis, Expression } from '../../ir/nodes.ts';
import { deepCopy, shallowCopy } from '../instructions/copy.ts';
import { assumeKind } from '../patterns/kinds.ts';
import { narrowed, type Scope } from '../scope.ts';
import { applyMode } from './dispatch.ts';
import type { Mode } from './mode.ts';
import { rulesOf } from './rules.ts';

const ONE_ATOMIC = atomicSequenceType(xs.anyAtomicType);
const ONE_ARRAY: SequenceType = { item: { kind: 'array', member: null }, occurrence: '' };

/** The built-in template rule (XSLT 3.0 §6.7) for a node of one kind or, with null, for an item that is no node. */
export function lowerBuiltInRule(mode: Mode, kind: NodeKind | null, scope: Scope): Expression {
  const action = mode.property('on-no-match') ?? 'text-only-copy';
  const complaint = (): Expression => call(describeUnmatched, [scope.focus.item(), literal(mode.component.label)]);
  if (action === 'fail') return call(raiseError, [literal('XTDE0555'), complaint()]);
  const rule = kind === null ? forOtherItem(action, mode, scope) : forNode(action, kind, mode, scope);
  return mode.property('warning-on-no-match') === 'yes' ? sequence([call(warn, [complaint()]), rule]) : rule;
}

function applyToEach(items: Expression, mode: Mode, scope: Scope): Expression {
  const focus = newFocus();
  return forEach(focus, items, applyMode(mode, scope.withFocus(focus)));
}

function asText(item: Expression): Expression {
  return node('text', { value: call(fnString, [item]) });
}

function forNode(action: string, kind: NodeKind, mode: Mode, scope: Scope): Expression {
  const { item } = scope.focus;
  const applyAlong = (axis: Axis): Expression => applyToEach(step(item(), axis, nodeTest(null)), mode, scope);
  const children = (): Expression => (kind === ELEMENT || kind === DOCUMENT ? applyAlong('child') : empty());
  const content = (): Expression => (kind === ELEMENT ? sequence([applyAlong('attribute'), children()]) : children());
  const keepsTypes = mode.compilation.schemas.schema !== null;
  switch (action) {
    case 'deep-copy':
      return deepCopy(item(), true, mode.component.package.root.baseURI, keepsTypes ? writeTypedCopy : writeCopy);
    case 'shallow-copy':
      return shallowCopy(item, { copiesNamespaces: true, passesNamespaces: true, content: content() }, keepsTypes);
    case 'deep-skip':
      return kind === DOCUMENT ? children() : empty();
    case 'shallow-skip':
      return content();
    default:
      return kind === TEXT || kind === ATTRIBUTE ? asText(item()) : children();
  }
}

function forOtherItem(action: string, mode: Mode, scope: Scope): Expression {
  const { item } = scope.focus;
  if (action === 'deep-copy' || action === 'shallow-copy') return item();
  if (action === 'deep-skip') return empty();
  const atomicAsText = (value: () => Expression): Expression =>
    action === 'shallow-skip' ? empty() : ifThen(instanceOf(value(), ONE_ATOMIC), asText(value()));
  if (mode.local(rulesOf).some(({ alternative }) => alternative.nodeKinds === null)) {
    return ifThen(
      instanceOf(item(), ONE_ARRAY),
      applyToEach(call(arrayMembers, [item()]), mode, scope),
      atomicAsText(item),
    );
  }
  // Only nodes go back to the mode, so that this rule does not widen the type that is inferred for its item.
  const focus = newFocus('member');
  const member = (): Expression => reference(focus.item);
  const inner = narrowed(scope.withFocus(focus), () => assumeKind(member(), null));
  const rule = ifThen(instanceOf(member(), nodeSequenceType(null)), applyMode(mode, inner), atomicAsText(member));
  return forEach(focus, call(arrayFlatten, [item()]), rule);
}
