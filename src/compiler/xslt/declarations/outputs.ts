import { XProcessException } from '../../../runtime/errors.ts';
import { attempt } from '../../../runtime/functions/resources.ts';
import { readParameterDocument } from '../../../runtime/serialize/parameter-document.ts';
import { isParameterName, type OutputParameters } from '../../../runtime/serialize/parameters.ts';
import {
  extendParameters,
  parseResultParameter,
  type ResultParameterName,
  type ResultParameters,
  withMethodDefaults,
} from '../../../runtime/xslt/results.ts';
import type { Package } from '../components/package.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import { usedCharacterMaps } from './character-maps.ts';
import { groupByName, winningValue } from './precedence.ts';

/** The values of these add up, and so never conflict. */
const LISTS = ['cdata-section-elements', 'suppress-indentation'];

export function isResultParameter(name: string): name is ResultParameterName {
  return name === 'build-tree' || isParameterName(name);
}

/** Reads one parameter whose value is written out in the stylesheet. */
export function fixedParameter(element: StyleElement, name: ResultParameterName, text: string): ResultParameters {
  if (LISTS.includes(name)) for (const token of element.tokens(name)) element.resolveName(token);
  const code = name === 'method' && element.kind === 'output' ? 'XTSE1570' : 'XTSE0020';
  return parseResultParameter(name, text, element.namespaces, (message) => element.fail(code, message));
}

export function characterMapParameter(element: StyleElement): ResultParameters {
  return element.has('use-character-maps') ? { useCharacterMaps: usedCharacterMaps(element) } : {};
}

/** A parameter document that cannot be found is ignored (XSLT 3.0 §26). */
function parametersOfDocument(element: StyleElement): OutputParameters {
  const href = element.token('parameter-document');
  if (href === null) return {};
  const document = attempt(() => element.package.options.loadStylesheet(href, element.baseURI));
  if (!(document instanceof XProcessException)) return readParameterDocument(document);
  element.package.options.warn(`The parameter document is ignored: ${document.message}`, element.at);
  return {};
}

function parameterNames(element: StyleElement): ResultParameterName[] {
  return [...element.attributes.keys()].filter(isResultParameter);
}

function declaredParameters(element: StyleElement): ResultParameters {
  const written = parameterNames(element).map((name) => fixedParameter(element, name, element.required(name)));
  return extendParameters(Object.assign(characterMapParameter(element), ...written), parametersOfDocument(element));
}

function outputDefinition(declarations: readonly StyleElement[]): ResultParameters {
  // XSLT 1.0 lets the last value win.
  const strict = declarations.filter((element) => !element.package.root.isBackwardsCompatible);
  for (const name of new Set(strict.flatMap(parameterNames))) {
    if (LISTS.includes(name)) continue;
    const read = (element: StyleElement): unknown =>
      element.attempt(() => fixedParameter(element, name, element.required(name)));
    winningValue(strict, name, 'XTSE1560', read);
  }
  return declarations
    .map((element) => element.attempt(() => declaredParameters(element)) ?? {})
    .reduce(extendParameters, {});
}

/** By `eqName`. There is always an unnamed one, under ''. */
export function outputDefinitions(owner: Package): ReadonlyMap<string, ResultParameters> {
  const definitions = new Map<string, ResultParameters>([['', {}]]);
  for (const [eqName, declarations] of groupByName(owner.declarations('output'))) {
    definitions.set(eqName, outputDefinition(declarations));
  }
  return definitions;
}

/** XSLT 1.0 knows neither XHTML nor HTML5. */
export function withXSLT1Defaults(parameters: ResultParameters): ResultParameters {
  const html = parameters.version === undefined ? { htmlVersion: 4 } : {};
  return { detectXhtml: false, ...html, ...parameters };
}

/** The definitions as they apply with no `xsl:result-document` to change them. */
export function effectiveOutputs(owner: Package): ReadonlyMap<string, ResultParameters> {
  const definitions = [...owner.local(outputDefinitions)];
  const outputs = new Map(definitions.map(([eqName, parameters]) => [eqName, withMethodDefaults(parameters)]));
  if (owner.root.isBackwardsCompatible) outputs.set('', withXSLT1Defaults(outputs.get('') ?? {}));
  return outputs;
}
