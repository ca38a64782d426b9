import { findByKey, findByKeyBelow, fnString, keyEntry, newKey } from '../../../runtime/index.ts';
import { ATTRIBUTE, DOCUMENT, ELEMENT, NAMESPACE, type NodeKind } from '../../../runtime/tree/node.ts';
import { resolveURI } from '../../../runtime/uri.ts';
import { qnameFromEQName } from '../../../runtime/values/qname.ts';
import { type NodeTest, nodeSequenceType, nodeTest } from '../../../runtime/values/sequence-type.ts';
import {
  atomize,
  forEach,
  globalReference,
  ifThen,
  literal,
  located,
  newFocus,
  newGlobal,
  reference,
  sequence,
  step,
  treat,
  withValue,
} from '../../ir/build.ts';
import { call, collationNamed, NO_SITE } from '../../ir/call.ts';
import type { Expression, Global, Variable } from '../../ir/nodes.ts';
import { chooseCollation } from '../collations.ts';
import type { Package } from '../components/package.ts';
import { selectByName } from '../computed-names.ts';
import { lowerXPath } from '../expressions/xpath.ts';
import type { FunctionCall } from '../functions/call-site.ts';
import { contextItemAt } from '../functions/call-site.ts';
import { lowerSequenceConstructor } from '../instructions/sequence-constructor.ts';
import { callback, ONE_NODE } from '../operands.ts';
import { compilePattern, type Pattern } from '../patterns/pattern.ts';
import { Scope, singletonFocus } from '../scope.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import { groupByName } from './precedence.ts';

interface Key {
  readonly global: Global;
  /** XSLT 1.0 compares keys as strings. */
  readonly comparesStrings: boolean;
}

function collationOf(element: StyleElement): string {
  const written = element.token('collation');
  if (written === null) return element.settings.defaultCollation;
  return chooseCollation(element, [resolveURI(written, element.baseURI)], 'XTSE1210');
}

function checkAgreement([first, ...others]: readonly StyleElement[]): void {
  for (const other of others) {
    if (collationOf(other) !== collationOf(first)) other.report('XTSE1220', 'Keys of one name differ in collation');
    if (other.boolean('composite') !== first.boolean('composite')) {
      other.report('XTSE1222', 'Keys of one name differ in whether they are composite');
    }
  }
}

/** The nodes of a tree that one of the patterns might match, in document order. */
function candidates(root: Variable, patterns: readonly Pattern[]): Expression {
  const alternatives = patterns.flatMap((pattern) => pattern.alternatives);
  const mayBe = (kind: NodeKind): boolean => alternatives.some(({ nodeKinds }) => nodeKinds?.includes(kind) ?? true);
  const testFor = (kind: NodeKind): NodeTest => {
    const names = alternatives.filter(({ nodeKinds }) => nodeKinds?.includes(kind) ?? true).map(({ eqName }) => eqName);
    if (names[0] === null || new Set(names).size !== 1) return nodeTest(kind);
    const { namespaceURI, localName } = qnameFromEQName(names[0]);
    return nodeTest(kind, namespaceURI, localName);
  };
  const isOnElements = alternatives.every(({ nodeKinds }) =>
    nodeKinds?.every((kind) => kind === ELEMENT || kind === ATTRIBUTE),
  );
  if (isOnElements && !mayBe(ATTRIBUTE)) return step(reference(root), 'descendant', testFor(ELEMENT));
  const focus = newFocus('node');
  const here = (): Expression => reference(focus.item);
  const nodes = [
    ...(isOnElements && !mayBe(ELEMENT) ? [] : [here()]),
    ...(mayBe(NAMESPACE) ? [step(here(), 'namespace', nodeTest(NAMESPACE))] : []),
    ...(mayBe(ATTRIBUTE) ? [step(here(), 'attribute', testFor(ATTRIBUTE))] : []),
  ];
  const all = step(reference(root), 'descendant-or-self', nodeTest(isOnElements ? ELEMENT : null));
  return forEach(focus, all, sequence(nodes));
}

function keyValues(value: Expression, { comparesStrings }: Key): Expression {
  if (!comparesStrings) return atomize(value);
  const focus = newFocus('value');
  return forEach(focus, atomize(value), call(fnString, [reference(focus.item)]));
}

function entryFor(element: StyleElement, pattern: Pattern, item: Variable, key: Key): Expression {
  if (element.has('use') === element.children.length > 0) {
    element.fail('XTSE1205', 'xsl:key needs either a "use" attribute or content, and not both');
  }
  const scope = new Scope(singletonFocus(item));
  const specifier = element.has('use') ? lowerXPath(element, 'use', scope) : lowerSequenceConstructor(element, scope);
  const entry = call(keyEntry, [reference(item), keyValues(specifier, key)]);
  return located(ifThen(pattern.test(item, scope), entry), element.at);
}

function lowerKey(key: Key, eqName: string, declarations: readonly StyleElement[]): void {
  const [first] = declarations;
  checkAgreement(declarations);
  const patterns = declarations.map((element) => compilePattern(element, 'match'));
  const findEntries = callback({ root: nodeSequenceType(DOCUMENT) }, { item: 'opaque', occurrence: '*' }, (root) => {
    const focus = newFocus('node');
    const entries = declarations.map((element, index) => entryFor(element, patterns[index], focus.item, key));
    return forEach(focus, candidates(root, patterns), sequence(entries));
  });
  const collation = collationNamed(literal(collationOf(first)), NO_SITE);
  key.global.value = call(newKey, [literal(eqName), collation, literal(first.boolean('composite')), findEntries]);
}

export function keysOf(owner: Package): ReadonlyMap<string, Key> {
  const keys = new Map<string, Key>();
  for (const [eqName, declarations] of groupByName(owner.declarations('key'))) {
    const [first] = declarations;
    const comparesStrings = !first.boolean('composite') && declarations.some((each) => each.isBackwardsCompatible);
    const key = { global: newGlobal(`the key ${eqName}`, first.at), comparesStrings };
    keys.set(eqName, key);
    owner.compilation.defer(() => first.attempt(() => lowerKey(key, eqName, declarations)));
  }
  return keys;
}

/** `fn:key` */
export function lowerKeyCall([name, requested, top]: Expression[], { element, site }: FunctionCall): Expression {
  const keys = { kind: 'key', code: 'XTDE1260', byName: element.package.local(keysOf) };
  const origin =
    top ??
    treat(contextItemAt(site, 'XTDE1270'), ONE_NODE, { code: 'XTDE1270', subject: 'the context item of fn:key' });
  const find = top === undefined ? findByKey : findByKeyBelow;
  return withValue('values', requested, (values) =>
    withValue('origin', origin, (node) =>
      selectByName(name, element, keys, (key) =>
        call(find, [globalReference(key.global), keyValues(reference(values), key), reference(node)]),
      ),
    ),
  );
}
