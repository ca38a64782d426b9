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
import { convert } from '../../ir/conversion.ts';
import type { Expression } from '../../ir/nodes.ts';
import type { Package } from '../components/package.ts';
import { isMandatory } from '../instructions/variables.ts';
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
  const { program } = compile(source, { optimises: false });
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
  if (declaration.children.length > 0) {
    declaration.fail('XTSE0010', `A static ${declaration.label} cannot have content`);
  }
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

function lowerStaticValue(declaration: StyleElement, name: QName): Expression {
  const type = sequenceTypeOf(declaration);
  const subject = `the value of $${displayName(name)}`;
  const isParameter = declaration.kind === 'param';
  const supplied = isParameter ? declaration.package.options.staticParameter(name, type ?? ANY_ITEMS) : undefined;
  const converted = (value: Expression, code: string): Expression =>
    convert(value, type ?? ANY_ITEMS, { code, subject });
  if (supplied !== undefined) {
    const isPlain = supplied.every(isAtomic);
    return converted(
      isPlain ? sequence(supplied.map(literal)) : call(heldValue, [constant({ value: supplied })]),
      'XTTE0590',
    );
  }
  if (isParameter && isMandatory(declaration, type)) {
    declaration.fail('XTDE0050', `The static parameter $${displayName(name)} needs a value`);
  }
  if (declaration.has('select'))
    return converted(lowerStatic(declaration, 'select'), isParameter ? 'XTTE0600' : 'XTTE0570');
  return type === null ? literal('') : converted(empty(), 'XTTE0570');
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
