import { fnExists, initialContextItem } from '../../runtime/index.ts';
import type { SequenceType } from '../../runtime/values/sequence-type.ts';
import { globalReference, ifThen, located, newGlobal, treat } from '../ir/build.ts';
import { call } from '../ir/call.ts';
import type { Blame, Expression, Global } from '../ir/nodes.ts';
import type { DeclarationOf } from '../syntax/prolog.ts';
import { lowerWithInitialFocus } from './initial-focus.ts';
import type { QueryModule } from './module.ts';
import type { Query } from './query.ts';
import { ONE_ITEM } from './scope.ts';
import { resolveSequenceType } from './types.ts';

/** The initial context item, as the modules of a query declare it (XQuery 3.1 §4.17). */
export class ContextItem {
  private global: Global | null = null;
  private readonly types: SequenceType[] = [];
  private readonly declaringModules = new Set<QueryModule>();
  private initializer = (): Expression => call(initialContextItem);

  /** The item, or the empty sequence if it is absent. */
  reference(): Expression {
    return this.global === null ? call(initialContextItem) : globalReference(this.global);
  }

  declare({ type, isExternal, value, offset }: DeclarationOf<'contextItem'>, module: QueryModule, query: Query): void {
    const { scope, syntax } = module;
    if (this.declaringModules.has(module)) scope.fail('XQST0099', 'The prolog declares the context item twice', offset);
    this.declaringModules.add(module);
    if (type !== null) this.types.push({ ...resolveSequenceType(type, scope), occurrence: '?' });
    if (value !== null) {
      if (syntax.target !== null)
        scope.fail('XQST0113', 'A library module cannot give the context item a value', offset);
      this.initializer = () => {
        const initial = treat(lowerWithInitialFocus(value, this.reference(), scope), ONE_ITEM, blame('XPTY0004'));
        return isExternal
          ? ifThen(call(fnExists, [call(initialContextItem)]), call(initialContextItem), initial)
          : initial;
      };
    }
    if (this.global !== null) return;
    const global = newGlobal('the context item', scope.locate(offset));
    this.global = global;
    query.later(global.at, () => {
      const checked = this.types.reduce(
        (item, type) => treat(item, type, blame(query.mismatchCode)),
        this.initializer(),
      );
      global.value = located(checked, global.at);
    });
  }
}

function blame(code: string): Blame {
  return { code, subject: 'the context item' };
}
