import { Execution } from '../../../runtime/execution.ts';
import { fnBoolean, heldValue } from '../../../runtime/index.ts';
import { Output } from '../../../runtime/output/output.ts';
import { isAtomic, payloadOf, type Sequence, typeOf } from '../../../runtime/values/item.ts';
import { atomicToString } from '../../../runtime/values/lexical.ts';
import { displayName, type QName } from '../../../runtime/values/qname.ts';
import { ANY_ITEMS } from '../../../runtime/values/sequence-type.ts';
import { compile } from '../../compile.ts';
import { constant, empty, literal, sequence } from '../../ir/build.ts';
import { call } from '../../ir/call.ts';
import type { Expression } from '../../ir/nodes.ts';
import type { Package } from '../components/package.ts';
import { checkParameterDefault, convertForBinding, isMandatory, raiseMissing } from '../instructions/variables.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import { lowerTemplateText } from './value-template.ts';
import { lowerAt, sequenceTypeOf, staticSiteOf } from './xpath.ts';

// Static expressions (XSLT 3.0 §9.7) are compiled and run while the stylesheet is read.

interface StaticVariable {
  readonly declaration: StyleElement;
  readonly value: Sequence;
  /** A new expression for the value, which holds nothing that a compiled module could not. */
  lower(): Expression;
}

function staticVariables(): Map<string, StaticVariable> {
  return new Map();
}

function evaluate(element: StyleElement, main: Expression): Sequence {
  const { options, diagnostics } = element.package.compilation;
  if (main.kind === 'literal') return [main.value];
  const source = { dialect: 'xslt', baseURI: element.baseURI, schemaAware: false, properties: {}, main } as const;
  const { program } = compile(source, { optimises: false, callSpace: 'stack', metersValues: true });
  const run = new Execution(options.staticEnvironment(), null);
  const out = new Output('xslt', null, element.baseURI);
  const attempt = (): Sequence => {
    program.write?.(run, out);
    return program.evaluate?.(run) ?? out.items;
  };
  return diagnostics.attempt(element.at, attempt) ?? [];
}

function lowerStatic(element: StyleElement, attribute: string): Expression {
  return lowerAt(element.required(attribute), staticSiteOf(element, attribute).changed({ compatibilityMode: false }));
}

export function evaluateUseWhen(element: StyleElement, attribute: string): boolean {
  return evaluate(element, call(fnBoolean, [lowerStatic(element, attribute)]))[0] === true;
}

export function expandShadowAttribute(element: StyleElement, attribute: string): string {
  const template = lowerTemplateText(element.required(attribute), staticSiteOf(element, attribute), false);
  return String(evaluate(element, template)[0] ?? '');
}

export function declareStaticVariable(declaration: StyleElement): void {
  const name = declaration.requiredQName('name');
  checkStaticDeclaration(declaration);
  const computed = (): Expression => lowerStaticValue(declaration, name);
  const value = evaluate(declaration, computed());
  const lower = value.every(isAtomic) ? () => sequence(value.map(literal)) : computed;
  const variables = declaration.package.local(staticVariables);
  const earlier = variables.get(name.eqName);
  // Only a level that has been read to its end has a precedence, and that is lower than the current one.
  const isOverriding = earlier !== undefined && Number.isFinite(earlier.declaration.precedence);
  if (isOverriding && (earlier.declaration.kind !== declaration.kind || !areIdentical(earlier.value, value))) {
    declaration.report('XTSE3450', `The static $${displayName(name)} differs from one that was imported before it`);
  }
  if (earlier === undefined || isOverriding) variables.set(name.eqName, { declaration, value, lower });
}

function checkStaticDeclaration(declaration: StyleElement): void {
  if (declaration.children.length > 0) {
    const code = declaration.has('select') ? 'XTSE0620' : 'XTSE0010';
    declaration.report(code, `A static ${declaration.label} cannot have content`);
  }
  if (declaration.kind === 'variable' && (declaration.token('visibility') ?? 'private') !== 'private') {
    declaration.report('XTSE0020', 'A static variable is always private');
  }
  checkParameterDefault(declaration);
}

function lowerStaticValue(declaration: StyleElement, name: QName): Expression {
  const isParameter = declaration.kind === 'param';
  const type = sequenceTypeOf(declaration) ?? ANY_ITEMS;
  const supplied = isParameter ? declaration.package.options.staticParameter(name, type) : undefined;
  if (supplied !== undefined) {
    const value = supplied.every(isAtomic)
      ? sequence(supplied.map(literal))
      : call(heldValue, [constant({ value: supplied })]);
    return convertForBinding(value, declaration, 'XTTE0590');
  }
  if (isParameter && isMandatory(declaration)) return raiseMissing(declaration);
  const implicit = declaration.has('as') ? empty() : literal('');
  const value = declaration.has('select') ? lowerStatic(declaration, 'select') : implicit;
  // A default of the wrong type makes a parameter mandatory (XSLT 3.0 §9.2).
  return convertForBinding(value, declaration, isParameter ? 'XTDE0050' : 'XTTE0570');
}

function areIdentical(left: Sequence, right: Sequence): boolean {
  const keyOf = (item: Sequence[number]): unknown => {
    if (!isAtomic(item)) return item;
    const payload = payloadOf(item);
    return `${typeOf(item).name} ${typeof payload === 'object' && 'eqName' in payload ? payload : atomicToString(item)}`;
  };
  return left.length === right.length && left.every((item, index) => keyOf(item) === keyOf(right[index]));
}

export function staticVariableReference(owner: Package, name: QName): Expression | undefined {
  return owner.local(staticVariables).get(name.eqName)?.lower();
}
