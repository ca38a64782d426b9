import { type Namespaces, NO_NAMESPACES, namespaceForPrefix, XSLT_NAMESPACE } from '../../../runtime/namespaces.ts';
import { QName } from '../../../runtime/values/qname.ts';
import { node, sequence } from '../../ir/build.ts';
import type { Expression } from '../../ir/nodes.ts';
import { lowerAttributeSetUses } from '../components/attribute-sets.ts';
import type { Package } from '../components/package.ts';
import { lowerValueTemplate } from '../expressions/value-template.ts';
import type { Scope } from '../scope.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import { standardAttribute } from '../stylesheet/settings.ts';
import { attributeNode } from './constructors.ts';
import { lowerSequenceConstructor } from './sequence-constructor.ts';
import { elementContent, validated } from './validation.ts';

export function lowerLiteralElement(element: StyleElement, scope: Scope): Expression {
  const aliases = element.package.local(namespaceAliases);
  const content = lowerAttributeSetUses(element, scope);
  for (const { name } of element.attributes.values()) {
    if (name.namespaceURI === XSLT_NAMESPACE) continue;
    const value = lowerValueTemplate(element, name.eqName, scope) as Expression;
    content.push(attributeNode(name.namespaceURI === '' ? name : aliased(name, aliases), value));
  }
  content.push(lowerSequenceConstructor(element, scope));
  const made = node('element', {
    name: aliased(element.name, aliases),
    namespaces: resultNamespaces(element, aliases),
    passesNamespaces: element.boolean(standardAttribute(element, 'inherit-namespaces'), true),
    content: elementContent(element, sequence(content)),
    baseURI: element.baseURI,
  });
  return validated(element, made);
}

interface Alias {
  readonly prefix: string;
  readonly uri: string;
  readonly declaration: StyleElement;
}

/** By the literal namespace URI (XSLT 3.0 §11.1.4). */
type Aliases = ReadonlyMap<string, Alias>;

export function namespaceAliases(owner: Package): Aliases {
  const aliases = new Map<string, Alias>();
  for (const declaration of owner.declarations('namespace-alias').toReversed()) {
    declaration.attempt(() => {
      const literal = aliasPart(declaration, 'stylesheet-prefix').uri;
      const alias = aliasPart(declaration, 'result-prefix');
      const winner = aliases.get(literal) ?? alias;
      aliases.set(literal, winner);
      if (winner.uri !== alias.uri && winner.declaration.precedence === declaration.precedence) {
        declaration.fail('XTSE0810', `The namespace "${literal}" has two aliases with the same import precedence`);
      }
    });
  }
  return aliases;
}

function aliasPart(declaration: StyleElement, attribute: string): Alias {
  const prefix = declaration.token(attribute) ?? declaration.required(attribute);
  if (prefix === '#default') return { prefix: '', uri: declaration.namespaces.get('') ?? '', declaration };
  const uri = namespaceForPrefix(declaration.namespaces, prefix);
  return { prefix, uri: uri ?? declaration.fail('XTSE0812', `The prefix "${prefix}" is not declared`), declaration };
}

function aliased(name: QName, aliases: Aliases): QName {
  const alias = aliases.get(name.namespaceURI);
  return alias === undefined ? name : new QName(alias.uri, name.localName, alias.prefix);
}

/** Elements with the same bindings share one map, which the output recognises as "nothing new". */
function sharedNamespaces(): Map<string, Namespaces> {
  return new Map([['', NO_NAMESPACES]]);
}

/** XSLT 3.0 §11.1.3 */
function resultNamespaces(element: StyleElement, aliases: Aliases): Namespaces {
  const targets = [...aliases.values()].map(({ uri }) => uri);
  const { excludedNamespaces } = element.settings;
  const bindings = [...element.namespaces].filter(
    ([, uri]) => !aliases.has(uri) && (targets.includes(uri) || !excludedNamespaces.has(uri)),
  );
  const shared = element.package.compilation.local(sharedNamespaces);
  const key = bindings.flat().join('\0');
  if (!shared.has(key)) shared.set(key, new Map(bindings));
  return shared.get(key) as Namespaces;
}
