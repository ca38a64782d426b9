import type { QName } from '../../../runtime/values/qname.ts';
import { ANY_ITEMS } from '../../../runtime/values/sequence-type.ts';
import { invoke, newFocus, newRoutine, newVariable, reference } from '../../ir/build.ts';
import type { Expression, Focus, Routine } from '../../ir/nodes.ts';
import type { Package } from '../components/package.ts';
import { winnersByName } from '../declarations/precedence.ts';
import type { ContextualFunction } from '../functions/call-site.ts';
import { optionalFocusAt } from '../functions/call-site.ts';
import { lowerSequenceConstructor } from '../instructions/sequence-constructor.ts';
import { distinctBindings, lowerBindingValue } from '../instructions/variables.ts';
import { Scope, uncertainFocus } from '../scope.ts';
import { checkSyntax } from '../stylesheet/check.ts';
import type { StyleElement } from '../stylesheet/element.ts';

// `func:function`. Unlike `xsl:function`, it keeps the focus of its caller, and every parameter is optional.

const FUNCTION = 'Q{http://exslt.org/functions}function';
const FOCUS_PARTS: readonly (keyof Focus)[] = ['item', 'position', 'size'];

function declarationsOf(owner: Package): Map<string, StyleElement> {
  return winnersByName(owner.declarations(FUNCTION), 'XTSE0770');
}

function routineOf(element: StyleElement): Routine {
  const name = element.requiredQName('name');
  if (name.namespaceURI === '') element.report('XTSE0740', `The function ${name} must be in a namespace`);
  const routine = newRoutine('userFunction', `function ${name.lexicalName}`, element.at, []);
  element.package.compilation.defer(() => element.attempt(() => lowerBody(element, routine)));
  return routine;
}

function lowerBody(element: StyleElement, routine: Routine): void {
  for (const child of element.children) if (typeof child !== 'string') checkSyntax(child);
  const focus = newFocus();
  routine.parameters = FOCUS_PARTS.map((part) => ({ variable: focus[part], fallback: null }));
  let scope = new Scope(uncertainFocus((part) => reference(focus[part])));
  for (const parameter of distinctBindings(element, 'param')) {
    const variable = newVariable('parameter');
    routine.parameters.push({ variable, fallback: lowerBindingValue(parameter, scope) });
    scope = scope.withVariable(parameter.requiredQName('name'), variable);
  }
  routine.body = lowerSequenceConstructor(element, scope, element.childrenExcept('param'));
}

export function checkDefinedFunctions(owner: Package): void {
  for (const element of owner.local(declarationsOf).values()) element.attempt(() => element.local(routineOf));
}

export function definedFunctionNames(owner: Package): QName[] {
  return owner.declarations(FUNCTION).flatMap((element) => element.qname('name') ?? []);
}

export function findDefinedFunction(owner: Package, name: QName, arity: number): ContextualFunction | undefined {
  const element = owner.local(declarationsOf).get(name.eqName);
  const parameters = element?.childrenOfKind('param') ?? [];
  if (element === undefined || arity > parameters.length) return undefined;
  return {
    signature: { parameters: Array.from({ length: arity }, () => ANY_ITEMS), result: ANY_ITEMS },
    lower: (values, { site }) =>
      invoke(element.local(routineOf), [
        ...FOCUS_PARTS.map((part) => optionalFocusAt(site, part)),
        ...parameters.map((_, index) => values[index] ?? null),
      ]),
  };
}

/** `func:result`. Its value is the value of the body, which makes nothing else. */
export function lowerFunctionResult(element: StyleElement, scope: Scope): Expression {
  let declaration = element;
  while (declaration.parent?.parent) declaration = declaration.parent;
  if (declaration.name.eqName !== FUNCTION) element.fail('XTSE0010', `${element.label} must be inside func:function`);
  for (const child of element.children) if (typeof child !== 'string') checkSyntax(child);
  return lowerBindingValue(element, scope);
}
