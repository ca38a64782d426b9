import { XProcessException } from '../../../runtime/errors.ts';
import { FN_NAMESPACE } from '../../../runtime/namespaces.ts';
import type * as ast from '../../syntax/ast.ts';
import type { ExpressionScope } from '../expressions/scope.ts';
import { parseExpression } from '../expressions/xpath.ts';

// A pattern is parsed as an expression, and then held to the grammar of XSLT 3.0 §5.5.2.

const AXES = new Set(['child', 'descendant', 'attribute', 'self', 'descendant-or-self', 'namespace']);
const FUNCTIONS = new Set(['doc', 'id', 'element-with-id', 'key', 'root']);

export function parsePattern(text: string, site: ExpressionScope): ast.Expression {
  let pattern: ast.Expression;
  try {
    pattern = parseExpression(text, site);
  } catch (error) {
    if (!(error instanceof XProcessException) || error.code !== 'XPST0003') throw error;
    throw new XProcessException('XTSE0340', error.message, { location: error.location ?? undefined });
  }
  const offender = isPredicatePattern(pattern) ? null : misfit(pattern, true, site);
  return offender === null
    ? pattern
    : site.fail('XTSE0340', `"${text}" is an expression, but no pattern`, offender.offset);
}

/** What the predicates of a filter apply to. */
export function baseOf(pattern: ast.Expression): ast.Expression {
  return pattern.kind === 'filter' ? baseOf(pattern.input) : pattern;
}

export function isPredicatePattern(pattern: ast.Expression): boolean {
  return baseOf(pattern).kind === 'contextItem';
}

/** The first part that a pattern cannot have. Variables and calls can stand only at the start of a path. */
function misfit(part: ast.Expression, isStart: boolean, site: ExpressionScope): ast.Expression | null {
  switch (part.kind) {
    case 'root':
      return null;
    case 'combination':
      return misfit(part.left, true, site) ?? misfit(part.right, true, site);
    case 'path':
      return misfit(part.left, isStart, site) ?? misfit(part.right, false, site);
    case 'parenthesized':
      return misfit(part.operand, true, site);
    case 'filter':
      return misfit(part.input, isStart, site);
    case 'step':
      return AXES.has(part.axis) ? null : part;
    case 'variable':
      return isStart ? null : part;
    case 'call':
      return isStart && isPatternCall(part, site) ? null : part;
    default:
      return part;
  }
}

function isPatternCall(call: ast.Node<'call'>, site: ExpressionScope): boolean {
  const { namespaceURI, localName } = site.resolve(call.name, FN_NAMESPACE);
  if (namespaceURI !== FN_NAMESPACE || !FUNCTIONS.has(localName)) return false;
  const isSimple = (value: ast.Expression | null): boolean =>
    ['variable', 'string', 'number'].includes(value?.kind ?? '');
  return localName === 'root' ? call.arguments.length === 0 : call.arguments.every(isSimple);
}

/** The operands of the outermost union. */
export function alternativesOf(pattern: ast.Expression): ast.Expression[] {
  if (pattern.kind === 'parenthesized') return alternativesOf(pattern.operand);
  if (pattern.kind !== 'combination' || pattern.operator !== 'union') return [pattern];
  return [...alternativesOf(pattern.left), ...alternativesOf(pattern.right)];
}

/** XSLT 3.0 §6.6.3: an element name in the first step stands for `schema-element(name)`. */
export function withDeclaredStart(pattern: ast.Expression, isStrict: boolean, site: ExpressionScope): ast.Expression {
  const rewrite = (part: ast.Expression): ast.Expression => withDeclaredStart(part, isStrict, site);
  if (pattern.kind === 'combination') return { ...pattern, left: rewrite(pattern.left), right: rewrite(pattern.right) };
  if (pattern.kind === 'parenthesized') return { ...pattern, operand: rewrite(pattern.operand) };
  if (pattern.kind === 'path') {
    const side = pattern.left.kind === 'root' ? 'right' : 'left';
    return { ...pattern, [side]: rewrite(pattern[side]) };
  }
  if (pattern.kind !== 'step' || pattern.axis === 'attribute' || pattern.axis === 'namespace') return pattern;
  const { test, offset } = pattern;
  if (test.kind !== 'name' || test.prefix === '*' || test.localName === '*') return pattern;
  const name = site.resolveElementName(test);
  if (site.schemas.schema?.find('element', name))
    return { ...pattern, test: { kind: 'schema-element', name: test, offset } };
  return isStrict
    ? site.fail('XTSE3105', `No imported schema declares the element ${name.lexicalName}`, offset)
    : pattern;
}

/** XSLT 3.0 §6.5 */
export function defaultPriority(pattern: ast.Expression): number {
  if (isPredicatePattern(pattern)) return pattern.kind === 'filter' ? 1 : -1;
  if (pattern.kind === 'combination') return defaultPriority(pattern.left);
  if (pattern.kind === 'root') return -0.5;
  return pattern.kind === 'step' && pattern.predicates.length === 0 ? priorityOfTest(pattern.test) : 0.5;
}

function priorityOfTest(test: ast.NodeTest): number {
  switch (test.kind) {
    case 'name':
      return [0, -0.25, -0.5][Number(test.localName === '*') + Number(test.prefix === '*')];
    case 'processing-instruction':
      return test.target === null ? -0.5 : 0;
    case 'document-node':
      return test.element === null ? -0.5 : priorityOfTest(test.element);
    case 'element':
    case 'attribute':
      return [-0.5, 0, 0.25][Number(test.name !== null) + Number(test.type !== null)];
    case 'schema-element':
    case 'schema-attribute':
      return 0.25;
    default:
      return -0.5;
  }
}
