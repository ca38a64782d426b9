export { accumulatorValue, newAccumulator, restrictAccumulators } from './accumulators.ts';
export { capturedSubstring, segmentMatches, segmentsOfString, segmentText } from './analyze-string.ts';
export { expandComputedName, failUndeclared } from './computed-names.ts';
export * from './constructors.ts';
export { copyWithAccumulators, fnCopyOf, fnSnapshot, validateWithAccumulators } from './copies.ts';
export {
  fnStreamAvailable,
  readDocuments,
  readSourceDocument,
  unparsedEntityPublicId,
  unparsedEntityURI,
} from './documents.ts';
export { isAllVacuous, populatedItems } from './emptiness.ts';
export * from './entry.ts';
export { bindingArgument, dynamicExpression, evaluateDynamically, useBinding } from './evaluation.ts';
export * from './exslt/index.ts';
export {
  groupAdjacent,
  groupAtMatches,
  groupByCompositeKeys,
  groupByKeys,
  groupingKey,
  groupMembers,
} from './grouping.ts';
export { findByKey, findByKeyBelow, keyEntry, newKey } from './keys.ts';
export { joinDistinctMaps } from './maps.ts';
export * from './memoize.ts';
export { mergeGroupItems, mergeGroupItemsFrom, mergeGroupKey, mergeGroups, mergeInput } from './merging.ts';
export {
  checksAssertions,
  describeMessageError,
  isTerminating,
  sendMessage,
  terminateWithMessage,
} from './messages.ts';
export { constructedAttributeName, constructedElementName } from './names.ts';
export { formatPlaceMarker, suppliedNumbers } from './number-formats.ts';
export { newPackageReader, packageCollection, packageDocument } from './package-resources.ts';
export * from './parameters.ts';
export { newKnownNumbers, placeMarker } from './place-markers.ts';
export {
  baseOutputURI,
  finishPrincipalResult,
  knownOutputURI,
  loadOutputParameters,
  withOutputParameter,
  withOutputParameters,
  writeResultDocument,
} from './results.ts';
export * from './rules.ts';
export * from './siblings.ts';
export { languageCollation, sortByKeys, sortOrder } from './sorting.ts';
export { fnAvailableSystemProperties, isListed, isListedFunction, systemProperty } from './system-properties.ts';
export { fnTransform } from './transform/transform.ts';
export { writeCopyOfFragment, writeHeldItems } from './unescaped.ts';
