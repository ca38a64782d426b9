import { fnExists, initialContextItem } from '../../../runtime/index.ts';
import type { SequenceType } from '../../../runtime/values/sequence-type.ts';
import { isSubtype } from '../../../runtime/values/subtyping.ts';
import { empty, globalReference, ifThen, instanceOf, literal, located, newGlobal, treat } from '../../ir/build.ts';
import { call, raise } from '../../ir/call.ts';
import type { Expression, Global } from '../../ir/nodes.ts';
import { ONE_ITEM } from '../../xquery/scope.ts';
import { sequenceTypeOf } from '../expressions/xpath.ts';
import { ABSENT_FOCUS, type FocusSource, type Scope, uncertainFocus } from '../scope.ts';
import { CURRENT_RULE } from '../state.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import type { Package } from './package.ts';

/** What `xsl:context-item` or `xsl:global-context-item` asks for. */
export interface ContextItemRequirement {
  readonly use: 'required' | 'optional' | 'absent';
  /** Exactly one item. */
  readonly type: SequenceType;
}

export function contextItemRequirement(element: StyleElement | undefined): ContextItemRequirement {
  if (element === undefined) return { use: 'optional', type: ONE_ITEM };
  const use = (element.token('use') ?? 'optional') as ContextItemRequirement['use'];
  const type = sequenceTypeOf(element) ?? ONE_ITEM;
  if (type.occurrence !== '') element.report('XTSE0020', `The "as" of ${element.label} must be an item type`);
  if (use === 'absent' && element.has('as')) {
    const code = element.kind === 'context-item' ? 'XTSE3088' : 'XTSE3089';
    element.report(code, `${element.label} cannot have a type when its use is "absent"`);
  }
  return { use, type };
}

/** The scope inside a template, which may declare that it has no focus. */
export function declaredFocus(template: StyleElement, scope: Scope): Scope {
  const [element] = template.childrenOfKind('context-item');
  if (element?.token('use') !== 'absent') return scope;
  if (!template.has('name')) element.report('XTSE0020', 'A template rule without a name always has a context item');
  return scope.withFocusSource(ABSENT_FOCUS).withoutState(CURRENT_RULE);
}

/** The body of a template, guarded by its `xsl:context-item`. */
export function withContextItemChecked(template: StyleElement, scope: Scope, body: Expression): Expression {
  const [element] = template.childrenOfKind('context-item');
  const { use, type } = contextItemRequirement(element);
  if (element === undefined || use === 'absent') return body;
  const item = (): Expression => scope.focus.optional('item');
  const mismatch = treat(item(), type, { code: 'XTTE0590', subject: 'the context item of the template' });
  const missing = raise('XTTE3090', 'The template requires a context item, and there is none');
  const failure = located(ifThen(call(fnExists, [item()]), mismatch, missing), element.at);
  return ifThen(instanceOf(item(), { ...type, occurrence: use === 'required' ? '' : '?' }), body, failure);
}

function globalRequirement(owner: Package): ContextItemRequirement {
  const [first, ...others] = owner.declarations('global-context-item');
  const requirement = contextItemRequirement(first);
  const modules = new Set([first?.module]);
  for (const element of others) {
    const { use, type } = contextItemRequirement(element);
    const agrees = use === requirement.use && isSubtype(type, requirement.type) && isSubtype(requirement.type, type);
    if (!agrees || modules.has(element.module)) {
      element.report('XTSE3087', 'xsl:global-context-item is repeated in a module, or differs between modules');
    }
    modules.add(element.module);
  }
  if (owner.user !== null && requirement.use === 'required') {
    first.report('XTTE0590', 'A library package has no global context item, so it cannot require one');
  }
  return requirement;
}

/** The global context item, or the empty sequence. Reading it checks it. */
export function globalContextItem(owner: Package): Global {
  const global = newGlobal('the global context item', owner.declarations('global-context-item')[0]?.at ?? null);
  const { use, type } = globalRequirement(owner);
  if (use === 'absent' || owner.user !== null) return global;
  const item = treat(call(initialContextItem), type, { code: 'XTTE0590', subject: 'the global context item' });
  const missing = use === 'required' ? raise('XTDE3086', 'The stylesheet requires a global context item') : empty();
  global.value = ifThen(call(fnExists, [call(initialContextItem)]), item, missing);
  return global;
}

/** The focus of global variables. */
export function globalFocus(owner: Package): FocusSource {
  const item = (): Expression => globalReference(owner.local(globalContextItem));
  return uncertainFocus((part) => (part === 'item' ? item() : ifThen(call(fnExists, [item()]), literal(1))));
}
