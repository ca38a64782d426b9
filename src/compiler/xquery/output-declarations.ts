import { fail, XProcessException } from '../../runtime/errors.ts';
import { OUTPUT_NAMESPACE } from '../../runtime/namespaces.ts';
import { readParameterDocument } from '../../runtime/serialize/parameter-document.ts';
import {
  isParameterName,
  type OutputParameters,
  overrideParameters,
  parseParameter,
} from '../../runtime/serialize/parameters.ts';
import type { XNode } from '../../runtime/tree/node.ts';
import { XQUERY_NAMESPACE } from './annotations.ts';
import type { QueryModule } from './module.ts';
import type { Scope } from './scope.ts';

/** Checks the option declarations of a module, and returns the parameters that they set (XQuery 3.1 §2.2.4). */
export function readOutputDeclarations({ syntax, scope }: QueryModule): OutputParameters {
  const layers: OutputParameters[] = [];
  const seen = new Set<string>();
  for (const declaration of syntax.declarations) {
    if (declaration.kind !== 'option') continue;
    scope.diagnostics.attempt(scope.locate(declaration.offset), () => {
      const { namespaceURI, localName, prefix } = scope.resolve(declaration.name, XQUERY_NAMESPACE);
      if (prefix === '' && scope.version < '3.0') fail('XPST0081', `The option ${localName} needs a prefix`);
      if (namespaceURI !== OUTPUT_NAMESPACE) return;
      if (syntax.target !== null) fail('XQST0108', 'A library module cannot have an output declaration');
      if (seen.has(localName)) fail('XQST0110', `The output parameter ${localName} is declared twice`);
      seen.add(localName);
      // Any other declaration overrides the parameter document, wherever it stands.
      if (localName === 'parameter-document')
        layers.unshift(readParameterDocument(loadDocument(declaration.value, scope)));
      else layers.push(readParameter(localName, declaration.value, scope));
    });
  }
  return overrideParameters(...layers);
}

function readParameter(name: string, value: string, scope: Scope): OutputParameters {
  if (!isParameterName(name)) fail('XQST0109', `An output declaration cannot set "${name}"`);
  return parseParameter(name, value, scope.namespaces, (message) => fail('SEPM0016', message));
}

function loadDocument(href: string, scope: Scope): XNode {
  try {
    return scope.options.loadStylesheet(href.trim(), scope.baseURI);
  } catch (cause) {
    if (!(cause instanceof XProcessException)) throw cause;
    return fail('XQST0119', `The parameter document cannot be read: ${cause.message}`, { cause });
  }
}
