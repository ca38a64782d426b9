import { stylesheetParameter } from '../../../runtime/index.ts';
import type { QName } from '../../../runtime/values/qname.ts';
import { ANY_ITEMS } from '../../../runtime/values/sequence-type.ts';
import { constant, empty, globalReference, located, newGlobal } from '../../ir/build.ts';
import { call } from '../../ir/call.ts';
import type { Expression, Global } from '../../ir/nodes.ts';
import { staticVariableReference } from '../expressions/static.ts';
import { sequenceTypeOf } from '../expressions/xpath.ts';
import { heldOrDefault, lowerBindingValue, lowerDefaultValue } from '../instructions/variables.ts';
import { Scope } from '../scope.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import { abstractBody } from './abstract.ts';
import { globalFocus } from './context-item.ts';
import { bindReference } from './package.ts';

export function globalOf(declaration: StyleElement): Global {
  return newGlobal(`$${declaration.token('name')}`, declaration.at);
}

/** A global variable is in scope everywhere but in its own declaration. */
export function globalVariableReference(from: StyleElement, name: QName): Expression | undefined {
  const component = bindReference(from, 'variable', name);
  if (component === undefined) return undefined;
  const { declaration } = component;
  for (let outer: StyleElement | null = from; outer !== null; outer = outer.parent) {
    if (outer === declaration) return undefined;
  }
  return globalReference(declaration.local(globalOf));
}

export function lowerGlobal(declaration: StyleElement): void {
  if (declaration.boolean('tunnel'))
    declaration.report('XTSE0020', 'A stylesheet parameter cannot be a tunnel parameter');
  declaration.local(globalOf).value = located(abstractBody(declaration) ?? lowerValue(declaration), declaration.at);
}

function lowerValue(declaration: StyleElement): Expression {
  const name = declaration.requiredQName('name');
  if (declaration.boolean('static')) return staticVariableReference(declaration.package, name) ?? empty();
  const scope = new Scope(globalFocus(declaration.package));
  if (declaration.kind === 'variable') return lowerBindingValue(declaration, scope);
  const parameter = { name, type: sequenceTypeOf(declaration) ?? ANY_ITEMS };
  declaration.package.options.noteParameter?.(parameter);
  const holder = call(stylesheetParameter, [constant(parameter)]);
  return heldOrDefault(holder, declaration, lowerDefaultValue(declaration, scope));
}
