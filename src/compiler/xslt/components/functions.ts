import { memoizedResult } from '../../../runtime/index.ts';
import { displayName } from '../../../runtime/values/qname.ts';
import { ANY_ITEMS, type FunctionSignature } from '../../../runtime/values/sequence-type.ts';
import { constant, located, newRoutine, newVariable, node, reference } from '../../ir/build.ts';
import { call } from '../../ir/call.ts';
import { convert } from '../../ir/conversion.ts';
import type { Expression, Routine } from '../../ir/nodes.ts';
import { routineCallable } from '../../xquery/functions.ts';
import type { Callable } from '../../xquery/scope.ts';
import { sequenceTypeOf } from '../expressions/xpath.ts';
import { lowerSequenceConstructor } from '../instructions/sequence-constructor.ts';
import { distinctBindings } from '../instructions/variables.ts';
import { Scope } from '../scope.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import { abstractBody } from './abstract.ts';
import type { Component } from './component.ts';

interface StylesheetFunction extends Callable {
  readonly routine: Routine;
}

function stylesheetFunction(declaration: StyleElement): StylesheetFunction {
  const name = declaration.requiredQName('name');
  const elements = declaration.childrenOfKind('param');
  const signature: FunctionSignature = {
    parameters: elements.map((element) => sequenceTypeOf(element) ?? ANY_ITEMS),
    result: sequenceTypeOf(declaration) ?? ANY_ITEMS,
  };
  const parameters = elements.map(() => ({ variable: newVariable('parameter'), fallback: null }));
  const routine = newRoutine(
    'userFunction',
    `function ${displayName(name)}#${elements.length}`,
    declaration.at,
    parameters,
  );
  return { ...routineCallable(name, signature, routine), routine };
}

export function callableOf(component: Component): Callable {
  return component.declaration.local(stylesheetFunction);
}

/** Whether an extension function of the same name and arity is preferred to it. */
export function yieldsToExtension({ declaration }: Component): boolean {
  return !declaration.boolean('override-extension-function', declaration.boolean('override', true));
}

export function lowerFunction(declaration: StyleElement): void {
  const { name, signature, routine } = declaration.local(stylesheetFunction);
  if (name.namespaceURI === '') declaration.report('XTSE0740', `The function ${name} must be in a namespace`);
  const overrides = declaration.boolean('override-extension-function', declaration.boolean('override'));
  if (overrides !== declaration.boolean('override', overrides)) {
    declaration.report('XTSE0020', 'The attributes "override" and "override-extension-function" disagree');
  }
  let scope = new Scope();
  for (const [index, parameter] of distinctBindings(declaration, 'param').entries()) {
    checkParameter(parameter);
    scope = scope.withVariable(parameter.requiredQName('name'), routine.parameters[index].variable);
  }
  const content = lowerSequenceConstructor(declaration, scope, declaration.childrenExcept('param'));
  const result =
    declaration.boolean('cache') || !declaration.boolean('new-each-time', true) ? memoized(routine, content) : content;
  const blame = { code: 'XTTE0780', subject: `the result of ${displayName(name)}` };
  routine.body = abstractBody(declaration) ?? located(convert(result, signature.result, blame), declaration.at);
}

function checkParameter(parameter: StyleElement): void {
  if (parameter.has('select') || parameter.children.length > 0) {
    parameter.report('XTSE0760', 'A function parameter cannot have a default value');
  }
  if (parameter.boolean('tunnel') || !parameter.boolean('required', true)) {
    parameter.report('XTSE0020', 'A function parameter is always required, and never a tunnel parameter');
  }
}

/** Evaluates the body once in each run for the same arguments. */
function memoized(routine: Routine, body: Expression): Expression {
  const keys = routine.parameters.map(({ variable }) => reference(variable));
  return call(memoizedResult, [
    constant({ of: routine.description }),
    node('tuple', { keys, keysAreSequences: true, fields: [] }),
    node('callback', { parameters: [], result: ANY_ITEMS, body }),
  ]);
}
