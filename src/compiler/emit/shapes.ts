/** Gives a part of a node for the fillings of a template's holes. */
export type Part<Fillings> = (fillings: Fillings) => unknown;

type Shape = <Fillings>(parts: Readonly<Record<string, Part<Fillings>>>) => Part<Fillings>;

// biome-ignore format: a table
/**
 * How templates make the commonest nodes. V8 makes an object from a literal several times as fast as key by key, and
 * the printer then meets the same shapes that the builders in estree.ts make.
 */
export const SHAPES: Readonly<Record<string, Shape | undefined>> = {
  ExpressionStatement: ({ expression }) => (from) =>
    ({ type: 'ExpressionStatement', expression: expression(from), place: null }),
  ReturnStatement: ({ argument }) => (from) =>
    ({ type: 'ReturnStatement', argument: argument(from), place: null }),
  BlockStatement: ({ body }) => (from) =>
    ({ type: 'BlockStatement', body: body(from) }),
  ForStatement: ({ init, test, update, body }) => (from) =>
    ({ type: 'ForStatement', init: init(from), test: test(from), update: update(from), body: body(from), place: null }),
  VariableDeclaration: ({ kind, declarations }) => (from) =>
    ({ type: 'VariableDeclaration', kind: kind(from), declarations: declarations(from), place: null }),
  VariableDeclarator: ({ id, init }) => (from) =>
    ({ type: 'VariableDeclarator', id: id(from), init: init(from) }),
  AssignmentExpression: ({ operator, left, right }) => (from) =>
    ({ type: 'AssignmentExpression', operator: operator(from), left: left(from), right: right(from) }),
  BinaryExpression: ({ operator, left, right }) => (from) =>
    ({ type: 'BinaryExpression', operator: operator(from), left: left(from), right: right(from) }),
  LogicalExpression: ({ operator, left, right }) => (from) =>
    ({ type: 'LogicalExpression', operator: operator(from), left: left(from), right: right(from) }),
  UpdateExpression: ({ operator, prefix, argument }) => (from) =>
    ({ type: 'UpdateExpression', operator: operator(from), prefix: prefix(from), argument: argument(from) }),
  MemberExpression: ({ object, property, computed, optional }) => (from) =>
    ({ type: 'MemberExpression', object: object(from), property: property(from), computed: computed(from), optional: optional(from) }),
  CallExpression: ({ callee, arguments: values, optional }) => (from) =>
    ({ type: 'CallExpression', callee: callee(from), arguments: values(from), optional: optional(from), place: null }),
  ArrayExpression: ({ elements }) => (from) =>
    ({ type: 'ArrayExpression', elements: elements(from) }),
  Identifier: ({ name }) => (from) =>
    ({ type: 'Identifier', name: name(from) }),
};
