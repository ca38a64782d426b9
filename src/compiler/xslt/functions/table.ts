import {
  knownOutputURI,
  packageCollection,
  packageDocument,
  readDocuments,
  unparsedEntityPublicId,
  unparsedEntityURI,
} from '../../../runtime/index.ts';
import type { QName } from '../../../runtime/values/qname.ts';
import type { SequenceType } from '../../../runtime/values/sequence-type.ts';
import { empty } from '../../ir/build.ts';
import { call } from '../../ir/call.ts';
import type { Signature } from '../../library/definition.ts';
import { nameInSignature, parseSignature } from '../../library/signature.ts';
import type { Package } from '../components/package.ts';
import { lowerAccumulatorCall } from '../declarations/accumulators.ts';
import { lowerKeyCall } from '../declarations/keys.ts';
import { hasOwnReader, packageReader } from '../declarations/whitespace.ts';
import { lowerDynamicEvaluate } from '../exslt/dynamic.ts';
import { definedFunctionNames, findDefinedFunction } from '../exslt/functions.ts';
import { lowerRegexGroup } from '../instructions/analyze-string.ts';
import { lowerCurrentGroup, lowerCurrentGroupingKey } from '../instructions/grouping.ts';
import { lowerCurrentMergeGroup, lowerCurrentMergeKey } from '../instructions/merge.ts';
import { OUTPUT_URI } from '../state.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import {
  lowerElementAvailable,
  lowerFunctionAvailable,
  lowerSystemProperty,
  lowerTypeAvailable,
} from './availability.ts';
import type { ContextualFunction } from './call-site.ts';
import { contextItemAt } from './call-site.ts';

/** A function that needs more of the stylesheet than a `Builtin` can have. Its signature is written like theirs. */
interface Entry {
  readonly signature: string;
  readonly lower: ContextualFunction['lower'];
  /** Whether a static expression can call it. */
  readonly isStatic?: true;
  /** For one that takes the place of a built-in in some packages. */
  readonly appliesTo?: (owner: Package) => boolean;
  parsed?: Signature;
}

const FUNCTIONS: readonly Entry[] = [
  { signature: 'fn:current() as item()', lower: (_, { currentItem }) => currentItem() },
  { signature: 'fn:current-group() as item()*', lower: lowerCurrentGroup },
  { signature: 'fn:current-grouping-key() as xs:anyAtomicType*', lower: lowerCurrentGroupingKey },
  { signature: 'fn:current-merge-group($source as xs:string := absent) as item()*', lower: lowerCurrentMergeGroup },
  { signature: 'fn:current-merge-key() as xs:anyAtomicType*', lower: lowerCurrentMergeKey },
  { signature: 'fn:regex-group($group as xs:integer) as xs:string', lower: lowerRegexGroup },
  {
    signature: 'fn:current-output-uri() as xs:anyURI?',
    lower: (_, { scope, isInPattern }) => (isInPattern ? empty() : call(knownOutputURI, [scope.state(OUTPUT_URI)])),
  },
  {
    signature: 'fn:key($name as xs:string, $value as xs:anyAtomicType*, $top as node() := absent) as node()*',
    lower: lowerKeyCall,
  },
  {
    signature: 'fn:document($uris as item()*, $base-node as node() := absent) as node()*',
    lower: ([uris, baseNode], { element, site }) =>
      call(readDocuments, [packageReader(element.package), uris, baseNode ?? empty()], site),
  },
  {
    signature: 'fn:doc($uri as xs:string?) as document-node()?',
    lower: (values, { element, site }) => call(packageDocument, [packageReader(element.package), ...values], site),
    appliesTo: hasOwnReader,
  },
  {
    signature: 'fn:collection($uri as xs:string? := absent) as item()*',
    lower: (values, { element, site }) => call(packageCollection, [packageReader(element.package), ...values], site),
    appliesTo: hasOwnReader,
  },
  {
    signature: 'fn:unparsed-entity-uri($name as xs:string, $document as node() := absent) as xs:anyURI',
    lower: ([name, node], { site }) => call(unparsedEntityURI, [name, node ?? contextItemAt(site, 'XTDE1370')]),
  },
  {
    signature: 'fn:unparsed-entity-public-id($name as xs:string, $document as node() := absent) as xs:string',
    lower: ([name, node], { site }) => call(unparsedEntityPublicId, [name, node ?? contextItemAt(site, 'XTDE1380')]),
  },
  {
    signature: 'fn:accumulator-before($name as xs:string) as item()*',
    lower: ([name], place) => lowerAccumulatorCall(name, place, false),
  },
  {
    signature: 'fn:accumulator-after($name as xs:string) as item()*',
    lower: ([name], place) => lowerAccumulatorCall(name, place, true),
  },
  {
    signature: 'fn:function-available($name as xs:string, $arity as xs:integer := absent) as xs:boolean',
    lower: lowerFunctionAvailable,
    isStatic: true,
  },
  { signature: 'fn:element-available($name as xs:string) as xs:boolean', lower: lowerElementAvailable, isStatic: true },
  { signature: 'fn:type-available($name as xs:string) as xs:boolean', lower: lowerTypeAvailable, isStatic: true },
  { signature: 'fn:system-property($name as xs:string) as xs:string', lower: lowerSystemProperty, isStatic: true },
  { signature: 'Q{http://exslt.org/dynamic}evaluate($text as xs:string?) as item()*', lower: lowerDynamicEvaluate },
];

const BY_NAME = new Map(FUNCTIONS.map((entry) => [nameInSignature(entry.signature).eqName, entry]));

export function findContextualFunction(
  name: QName,
  arity: number,
  element: StyleElement,
  isStatic: boolean,
): ContextualFunction | undefined {
  const entry = BY_NAME.get(name.eqName);
  if (entry === undefined) return isStatic ? undefined : findDefinedFunction(element.package, name, arity);
  if ((isStatic && !entry.isStatic) || entry.appliesTo?.(element.package) === false) return undefined;
  entry.parsed ??= parseSignature(entry.signature);
  const { parameters, result } = entry.parsed;
  if (arity > parameters.length || parameters[arity]?.fallback === null) return undefined;
  const types = parameters.slice(0, arity).map(({ type }) => type as SequenceType);
  return { signature: { parameters: types, result: result as SequenceType }, lower: entry.lower };
}

export function contextualFunctionNames(owner: Package): QName[] {
  return [...FUNCTIONS.map(({ signature }) => nameInSignature(signature)), ...definedFunctionNames(owner)];
}
