import { Boxed } from '../../runtime/values/item.ts';
import type { QName } from '../../runtime/values/qname.ts';
import { xs } from '../../runtime/values/types.ts';
import { globalReference, literal } from '../ir/build.ts';
import type { Expression } from '../ir/nodes.ts';
import { functionItem } from './functions.ts';
import { mapConstructor } from './maps-and-arrays.ts';
import type { QueryModule } from './module.ts';

type Entry = [key: Expression, value: Expression];

/** The result of `fn:load-xquery-module`: the public variables by name, and the public functions by name and arity. */
export function libraryMap(modules: readonly QueryModule[]): Expression {
  const variables: Entry[] = [];
  const functions = new Map<string, { name: QName; arities: Entry[] }>();
  for (const { own, scope } of modules) {
    for (const { name, global, isPublic } of own.variables.values()) {
      if (isPublic) variables.push([keyOf(name), globalReference(global)]);
    }
    for (const callable of own.functions.values()) {
      const { name, signature, isPublic } = callable;
      if (!isPublic) continue;
      const arities = functions.get(name.eqName)?.arities ?? [];
      arities.push([literal(signature.parameters.length), functionItem(callable, scope)]);
      functions.set(name.eqName, { name, arities });
    }
  }
  const byName = Array.from(functions.values(), ({ name, arities }): Entry => [keyOf(name), mapConstructor(arities)]);
  return mapConstructor([
    [literal('variables'), mapConstructor(variables)],
    [literal('functions'), mapConstructor(byName)],
  ]);
}

function keyOf(name: QName): Expression {
  return literal(new Boxed(xs.QName, name));
}
