import { isListed, isListedFunction, systemProperty } from '../../../runtime/index.ts';
import { XSLT_NAMESPACE } from '../../../runtime/namespaces.ts';
import { QName, qnameFromEQName } from '../../../runtime/values/qname.ts';
import { builtInType, xs } from '../../../runtime/values/types.ts';
import { constant, literal } from '../../ir/build.ts';
import { call } from '../../ir/call.ts';
import type { Expression } from '../../ir/nodes.ts';
import { functionNames, functionsNamed } from '../../xquery/functions.ts';
import { computedName, literalValueOf } from '../computed-names.ts';
import { isFunctionAvailable } from '../expressions/xpath.ts';
import { isInstructionAvailable } from '../instructions/sequence-constructor.ts';
import { INSTRUCTIONS } from '../instructions/table.ts';
import { elementNames } from '../stylesheet/syntax.ts';
import type { FunctionCall } from './call-site.ts';
import { contextualFunctionNames } from './table.ts';

// With literal arguments these are answered now, so that the branch not taken costs nothing.

/** `candidates` are all the names that could be available, for a name that is not known until run time. */
function availability(
  eqName: Expression,
  isAvailable: (name: QName) => boolean,
  candidates: () => QName[],
): Expression {
  if (eqName.kind === 'literal') return literal(isAvailable(qnameFromEQName(eqName.value as string)));
  return call(isListed, [constant(new Set(candidates().filter(isAvailable).map(String))), eqName]);
}

export function lowerFunctionAvailable([name, arity]: Expression[], { element, site }: FunctionCall): Expression {
  const eqName = computedName(name, element, 'XTDE1400', site.defaultFunctionNamespace);
  const candidates = (): QName[] => [...functionNames(site), ...contextualFunctionNames(element.package)];
  const fixedArity = arity === undefined ? null : literalValueOf(arity);
  if (fixedArity === null || typeof fixedArity === 'number') {
    return availability(eqName, (each) => isFunctionAvailable(element, each, fixedArity, site.isStatic), candidates);
  }
  const callables = candidates().flatMap((each) => functionsNamed(each, site));
  const known = new Set(callables.map(({ name, signature }) => `${name}#${signature.parameters.length}`));
  return call(isListedFunction, [constant(known), eqName, arity]);
}

export function lowerElementAvailable([name]: Expression[], { element }: FunctionCall): Expression {
  const eqName = computedName(name, element, 'XTDE1440', element.namespaces.get(''));
  return availability(eqName, isInstructionAvailable, () => [
    ...elementNames().map((localName) => new QName(XSLT_NAMESPACE, localName)),
    ...Object.keys(INSTRUCTIONS).map(qnameFromEQName),
  ]);
}

export function lowerTypeAvailable([name]: Expression[], { element, site }: FunctionCall): Expression {
  const eqName = computedName(name, element, 'XTDE1428', element.settings.xpathDefaultNamespace);
  const schema = site.isStatic ? null : site.schemas.schema;
  const types = (): QName[] =>
    [...Object.values(xs), ...(schema?.tables.type.values() ?? [])].map((type) => type.name as QName);
  return availability(eqName, (each) => (builtInType(each) ?? schema?.find('type', each)) !== undefined, types);
}

export function lowerSystemProperty([name]: Expression[], { element }: FunctionCall): Expression {
  const eqName = computedName(name, element, 'XTDE1390');
  return eqName.kind === 'literal'
    ? literal(systemProperty.body(eqName.value as string))
    : call(systemProperty, [eqName]);
}
