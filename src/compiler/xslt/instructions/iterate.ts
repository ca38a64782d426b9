import { QName } from '../../../runtime/values/qname.ts';
import { empty, letIn, newFocus, newVariable, node, reference, sequence } from '../../ir/build.ts';
import type { Expression, Variable } from '../../ir/nodes.ts';
import { lowerXPath } from '../expressions/xpath.ts';
import { ABSENT_FOCUS, type Scope } from '../scope.ts';
import { CURRENT_RULE } from '../state.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import { lowerSelectOrContent, lowerSequenceConstructor } from './sequence-constructor.ts';
import { convertForBinding, distinctBindings, isMandatory, lowerBindingValue } from './variables.ts';

/** A second name for a parameter, by which `xsl:next-iteration` finds it even where a variable hides the first. */
function assignmentName({ eqName }: QName): QName {
  return new QName(`next iteration of ${eqName}`);
}

function checkParameter(parameter: StyleElement): void {
  if (parameter.boolean('tunnel')) parameter.report('XTSE0020', 'xsl:iterate has no tunnel parameters');
  if (isMandatory(parameter)) parameter.report('XTSE3520', 'A parameter of xsl:iterate needs an initial value');
}

export function lowerIterate(element: StyleElement, scope: Scope): Expression {
  // Each initial value sees the earlier ones, so they are bound outside the loop.
  const initials: { variable: Variable; value: Expression }[] = [];
  const parameters: { variable: Variable; initial: Expression }[] = [];
  let initialScope = scope;
  let loopScope = scope;
  for (const declaration of distinctBindings(element, 'param')) {
    checkParameter(declaration);
    const name = declaration.requiredQName('name');
    const initial = newVariable('initial');
    const variable = newVariable('parameter');
    initials.push({ variable: initial, value: lowerBindingValue(declaration, initialScope, 'XTTE0600') });
    parameters.push({ variable, initial: reference(initial) });
    initialScope = initialScope.withVariable(name, initial);
    loopScope = loopScope.withVariable(name, variable).withVariable(assignmentName(name), variable);
  }
  const focus = newFocus();
  const [onCompletion] = element.childrenOfKind('on-completion');
  const completionScope = loopScope.withFocusSource(ABSENT_FOCUS).withoutState(CURRENT_RULE);
  const loop: Expression = node('iterate', {
    focus,
    input: lowerXPath(element, 'select', scope),
    parameters,
    body: lowerSequenceConstructor(
      element,
      loopScope.withFocus(focus),
      element.childrenExcept('param', 'on-completion'),
    ),
    completion: onCompletion ? lowerSelectOrContent(onCompletion, completionScope, 'XTSE3125') : empty(),
  });
  return initials.reduceRight<Expression>((body, { variable, value }) => letIn(variable, value, body), loop);
}

/** The `xsl:iterate` in whose body the instruction has a tail position (XSLT 3.0 §7.2). */
function enclosingIterate(instruction: StyleElement): StyleElement {
  if (instruction.ancestor('iterate') === null)
    instruction.fail('XTSE0010', `${instruction.label} must be in xsl:iterate`);
  for (let inner = instruction; ; ) {
    const outer = inner.parent as StyleElement;
    const isBranch = ['when', 'otherwise', 'catch'].includes(inner.kind);
    const isLast = isBranch || outer.childrenExcept('fallback', 'catch').at(-1) === inner;
    if (isLast && outer.kind === 'iterate') return outer;
    if (!isLast || !['if', 'choose', 'when', 'otherwise', 'try', 'catch'].includes(outer.kind)) {
      instruction.fail('XTSE3120', `${instruction.label} must be the last thing that the body of xsl:iterate does`);
    }
    inner = outer;
  }
}

export function lowerNextIteration(element: StyleElement, scope: Scope): Expression {
  const declarations = enclosingIterate(element).childrenOfKind('param');
  const assignments = distinctBindings(element, 'with-param').map((child) => {
    const name = child.requiredQName('name');
    const declaration = declarations.find((each) => each.requiredQName('name').equals(name));
    if (declaration === undefined) return child.fail('XTSE3130', `xsl:iterate has no parameter $${name.lexicalName}`);
    const value = convertForBinding(lowerBindingValue(child, scope), declaration, 'XTTE0590');
    return { variable: scope.local(assignmentName(name)) as Variable, value };
  });
  return node('nextIteration', { assignments });
}

export function lowerBreak(element: StyleElement, scope: Scope): Expression {
  enclosingIterate(element);
  return sequence([lowerSelectOrContent(element, scope, 'XTSE3125'), node('break', {})]);
}
