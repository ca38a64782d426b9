import {
  firstOfGroup,
  groupTuples,
  itemAtPosition,
  membersOfGroup,
  positionsAllowingEmpty,
  sortTuples,
} from '../../runtime/index.ts';
import { resolveURI } from '../../runtime/uri.ts';
import { displayName } from '../../runtime/values/qname.ts';
import { atomize, constant, forEach, literal, located, newFocus, reference, sequence } from '../ir/build.ts';
import { call, collationNamed, NO_SITE } from '../ir/call.ts';
import type { Expression, Variable } from '../ir/nodes.ts';
import type * as ast from '../syntax/ast.ts';
import { checkBinding, checkEachBinding, resolveDistinct, singleKey } from './bindings.ts';
import { lowerExpression } from './expression.ts';
import type { Scope } from './scope.ts';
import { TupleStream } from './tuple-stream.ts';
import { addWindow } from './windows.ts';

export function lowerFLWOR({ clauses, result }: ast.Node<'flwor'>, scope: Scope): Expression {
  const stream = new TupleStream(scope);
  for (const clause of clauses) addClause(clause, stream);
  return stream.close(lowerExpression(result, stream.scope));
}

function addClause(clause: ast.Clause, stream: TupleStream): void {
  const { scope } = stream;
  switch (clause.kind) {
    case 'for':
      addFor(clause, stream);
      break;
    case 'let': {
      const value = checkBinding(lowerExpression(clause.value, scope), clause, scope);
      stream.bind(scope.resolve(clause.name), located(value, scope.locate(clause.offset)));
      break;
    }
    case 'window':
      addWindow(clause, stream);
      break;
    case 'where':
      stream.where(lowerExpression(clause.condition, scope));
      break;
    case 'count':
      stream.name(scope.resolve(clause.name), stream.resume(...stream.materialize([])).position);
      break;
    case 'groupBy':
      addGroupBy(clause, stream);
      break;
    case 'orderBy':
      addOrderBy(clause, stream);
      break;
  }
}

function addFor(clause: ast.ClauseOf<'for'>, stream: TupleStream): void {
  const { scope } = stream;
  const names = clause.position === null ? [clause.name] : [clause.name, clause.position];
  const [name, positionName] = resolveDistinct(names, 'XQST0089', scope);
  const input = lowerExpression(clause.input, scope);
  let position: Variable;
  if (clause.allowsEmpty) {
    const items = stream.hold(input, 'items');
    position = stream.loop(call(positionsAllowingEmpty, [reference(items)]), 'position').item;
    stream.bind(name, checkBinding(call(itemAtPosition, [reference(items), reference(position)]), clause, scope));
  } else {
    const focus = stream.loop(located(checkEachBinding(input, clause, scope), scope.locate(clause.offset)));
    position = focus.position;
    stream.name(name, focus.item);
  }
  if (positionName !== undefined) stream.name(positionName, position);
}

/** The opaque `Collation` of each key of a clause. */
function collationsOf(keys: readonly { collation: string | null }[], scope: Scope): Expression {
  const uris = keys.map(({ collation }) =>
    collation === null ? scope.defaultCollation : resolveURI(collation, scope.baseURI),
  );
  return sequence(uris.map((uri) => collationNamed(literal(uri), NO_SITE, 'XQST0076')));
}

function addOrderBy({ keys, offset }: ast.ClauseOf<'orderBy'>, stream: TupleStream): void {
  const { scope } = stream;
  const values = keys.map((key) =>
    located(singleKey(lowerExpression(key.value, scope), 'a sort key'), scope.locate(key.offset)),
  );
  const orders = keys.map(({ descending, emptyOrder }) => ({
    descending,
    emptyGreatest: (emptyOrder ?? scope.settings.emptyOrder) === 'greatest',
  }));
  const [tuples, read] = stream.materialize(values);
  stream.resume(
    located(call(sortTuples, [tuples, constant(orders), collationsOf(keys, scope)]), scope.locate(offset)),
    read,
  );
}

/** XQuery 3.1 §3.12.7 */
function addGroupBy({ keys, offset }: ast.ClauseOf<'groupBy'>, stream: TupleStream): void {
  for (const key of keys) {
    const { scope } = stream;
    if (key.value === null) continue;
    stream.bind(scope.resolve(key.name), checkBinding(atomize(lowerExpression(key.value, scope)), key, scope));
  }
  const { scope } = stream;
  const keyNames = keys.map((key) => {
    const name = scope.resolve(key.name);
    if (!stream.names.has(name.eqName)) {
      scope.fail('XQST0094', `No earlier clause binds the grouping variable $${displayName(name)}`, key.name.offset);
    }
    stream.bind(name, singleKey(scope.variable(name) as Expression, `the grouping key $${displayName(name)}`));
    return name;
  });
  const [tuples, read] = stream.materialize(keyNames.map((name) => stream.scope.variable(name) as Expression));
  const collations = collationsOf(keys, scope);
  const group = stream.loop(located(call(groupTuples, [tuples, collations]), scope.locate(offset)), 'group').item;
  for (const name of stream.names.values()) {
    stream.bindOnDemand(name, () => {
      if (keyNames.some((key) => key.equals(name))) return read(call(firstOfGroup, [reference(group)]), name);
      const member = newFocus('tuple');
      return forEach(member, call(membersOfGroup, [reference(group)]), read(reference(member.item), name));
    });
  }
}
