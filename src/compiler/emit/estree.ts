import type * as ESTree from 'estree';
import type { SourceLocation } from '../../runtime/errors.ts';

// With shapes.ts, the only module that writes ESTree by hand. Everything else goes through these builders or a code template.

declare const issued: unique symbol;

/** An identifier that `Names` has issued, and so one that cannot hold a user's text. */
export type Name = ESTree.Identifier & { readonly [issued]: true };

/** A node may carry the place in the user's source that it was compiled from, and the routine that it declares. */
export interface Traced {
  place?: SourceLocation | null;
  routine?: string | null;
}

export type Code = ESTree.Expression & Traced;
export type Statement = ESTree.Statement & Traced;

function identifier(name: string): Name {
  return { type: 'Identifier', name } as Name;
}

function checked(name: string): string {
  if (!/^[A-Za-z]\w*$/.test(name)) throw new Error(`"${name}" cannot be a name in generated code`);
  return name;
}

/** Issues the identifiers of one program. */
export class Names {
  private readonly counts = new Map<string, number>();

  /** A name that nothing else has. */
  fresh(role: string): Name {
    const count = (this.counts.get(role) ?? 0) + 1;
    this.counts.set(count === 1 ? checked(role) : role, count);
    return identifier(`${role}${count}`);
  }

  /** A name with a fixed meaning, such as an export of the runtime. */
  fixed(name: string): Name {
    return identifier(checked(name));
  }
}

export const NULL: Code = { type: 'Literal', value: null, raw: 'null' };
export const UNDEFINED: Code = identifier('undefined');
export const TRUE: Code = { type: 'Literal', value: true, raw: 'true' };
export const FALSE: Code = { type: 'Literal', value: false, raw: 'false' };

/** What would end a script element, start an HTML comment, or break a line for some readers. */
const UNSAFE_IN_SCRIPT = /<(?=\/script|!--)|[\u2028\u2029]/gi;

const NEEDS_NO_ESCAPE = /^[ !#-;=-[\]-~]*$/;

export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Data as code, which is safe within a script element too. */
export function json(value: unknown): string {
  return JSON.stringify(value).replace(UNSAFE_IN_SCRIPT, unicodeEscape);
}

export function literal(value: string | number | bigint | boolean | null): Code {
  if (value === null) return NULL;
  if (typeof value === 'boolean') return value ? TRUE : FALSE;
  if (typeof value === 'string') {
    const raw = NEEDS_NO_ESCAPE.test(value) ? `"${value}"` : json(value);
    return { type: 'Literal', value, raw };
  }
  if (value < 0 || Object.is(value, -0))
    return { type: 'UnaryExpression', operator: '-', prefix: true, argument: literal(-value) };
  if (typeof value === 'bigint') return { type: 'Literal', value, bigint: `${value}`, raw: `${value}n` };
  return Number.isFinite(value) ? { type: 'Literal', value, raw: `${value}` } : identifier(`${value}`);
}

/** Whether code can be repeated, and evaluated later, at no cost and with no change. */
export function isSimple(code: Code): boolean {
  return code.type === 'Identifier' || code.type === 'Literal';
}

export function binary(operator: ESTree.BinaryOperator, left: Code, right: Code): Code {
  return { type: 'BinaryExpression', operator, left, right };
}

function logical(operator: '&&' | '||', neutral: Code, operands: readonly Code[]): Code {
  // An operand that is itself a chain continues this one, and so needs no parentheses.
  const join = (left: Code, right: Code): Code => {
    if (left === neutral || right === neutral) return left === neutral ? right : left;
    if (right.type === 'LogicalExpression' && right.operator === operator)
      return join(join(left, right.left), right.right);
    return { type: 'LogicalExpression', operator, left, right };
  };
  return operands.reduce(join, neutral);
}

export function allOf(operands: readonly Code[]): Code {
  return logical('&&', TRUE, operands);
}

export function anyOf(operands: readonly Code[]): Code {
  return logical('||', FALSE, operands);
}

/** The negation of a boolean. */
export function not(code: Code): Code {
  if (code === TRUE || code === FALSE) return literal(code === FALSE);
  if (code.type === 'UnaryExpression' && code.operator === '!') return code.argument;
  if (code.type === 'BinaryExpression' && code.operator === '===') return binary('!==', code.left as Code, code.right);
  if (code.type === 'BinaryExpression' && code.operator === '!==') return binary('===', code.left as Code, code.right);
  return { type: 'UnaryExpression', operator: '!', prefix: true, argument: code };
}

export function call(callee: Code, values: readonly Code[], place: SourceLocation | null): Code {
  return { type: 'CallExpression', callee, arguments: values as Code[], optional: false, place };
}

export function member(object: Code, property: Name): Code {
  return { type: 'MemberExpression', object, property, computed: false, optional: false };
}

export function object(entries: readonly (readonly [string, Code])[]): Code {
  const properties = entries.map(([key, value]): ESTree.Property => {
    // Only a computed key makes `__proto__` an ordinary property.
    const computed = key === '__proto__';
    return { type: 'Property', kind: 'init', key: literal(key), value, computed, method: false, shorthand: false };
  });
  return { type: 'ObjectExpression', properties };
}

/** `const { a, b } = source;` */
export function destructure(names: readonly Name[], source: Code): Statement {
  const properties = names.map(
    (name): ESTree.AssignmentProperty => ({
      type: 'Property',
      kind: 'init',
      key: name,
      value: name,
      computed: false,
      method: false,
      shorthand: true,
    }),
  );
  const id: ESTree.ObjectPattern = { type: 'ObjectPattern', properties };
  return {
    type: 'VariableDeclaration',
    kind: 'const',
    declarations: [{ type: 'VariableDeclarator', id, init: source }],
  };
}

export function block(body: Statement[]): ESTree.BlockStatement {
  return { type: 'BlockStatement', body };
}

export function arrow(parameters: Name[], body: Statement[]): Code {
  const result = body.length === 1 && body[0].type === 'ReturnStatement' ? body[0].argument : null;
  return {
    type: 'ArrowFunctionExpression',
    params: parameters,
    body: result ?? block(body),
    expression: Boolean(result),
  };
}

export function functionDeclaration(
  name: Name,
  parameters: Name[],
  body: Statement[],
  details: Traced & { generator?: boolean },
): Statement {
  return { type: 'FunctionDeclaration', id: name, params: parameters, body: block(body), ...details };
}

export function yielded(argument: Code): Code {
  return { type: 'YieldExpression', argument, delegate: false };
}

export function ifStatement(test: Code, whenTrue: Statement[], whenFalse: Statement[] = []): Statement {
  if (whenTrue.length === 0 && whenFalse.length > 0) return ifStatement(not(test), whenFalse);
  const [inner] = whenTrue;
  if (whenFalse.length === 0 && whenTrue.length === 1 && inner.type === 'IfStatement' && !inner.alternate) {
    const { consequent, place } = inner;
    return { type: 'IfStatement', test: allOf([test, inner.test]), consequent, alternate: null, place };
  }
  const isChain = whenFalse.length === 1 && whenFalse[0].type === 'IfStatement';
  const alternate = isChain ? whenFalse[0] : whenFalse.length > 0 ? block(whenFalse) : null;
  return { type: 'IfStatement', test, consequent: block(whenTrue), alternate, place: null };
}

function endsInJump(body: readonly Statement[]): boolean {
  const last = body.at(-1)?.type;
  return last === 'ReturnStatement' || last === 'ContinueStatement' || last === 'BreakStatement';
}

/** No case falls through. A case without labels is the default. */
export function switchStatement(subject: Code, cases: readonly { labels: Code[]; body: Statement[] }[]): Statement {
  const clauses = cases.flatMap(({ labels, body }) => {
    const statements: Statement[] = endsInJump(body) ? body : [...body, { type: 'BreakStatement' }];
    const consequent = body.some(({ type }) => type === 'VariableDeclaration') ? [block(statements)] : statements;
    const tests = labels.length === 0 ? [null] : labels;
    return tests.map(
      (test, index): ESTree.SwitchCase => ({
        type: 'SwitchCase',
        test,
        consequent: index === tests.length - 1 ? consequent : [],
      }),
    );
  });
  return { type: 'SwitchStatement', discriminant: subject, cases: clauses };
}

export function labelled(label: Name, body: Statement[]): Statement {
  const isLoop = body.length === 1 && body[0].type === 'ForStatement';
  return { type: 'LabeledStatement', label, body: isLoop ? body[0] : block(body) };
}

export function breakOut(label: Name): Statement {
  return { type: 'BreakStatement', label };
}

export function continueAt(label: Name): Statement {
  return { type: 'ContinueStatement', label };
}

export function program(body: Statement[]): ESTree.Program {
  return { type: 'Program', sourceType: 'script', body };
}
