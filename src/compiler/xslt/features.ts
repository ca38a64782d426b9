import type { FeatureProperties } from '../../runtime/xslt/properties.ts';
import type { Package } from './components/package.ts';
import { accumulatorsOf, accumulatorsOfModes } from './declarations/accumulators.ts';
import { checkCharacterMaps } from './declarations/character-maps.ts';
import { decimalFormatsOf } from './declarations/decimal-formats.ts';
import { keysOf } from './declarations/keys.ts';
import { effectiveOutputs } from './declarations/outputs.ts';
import { stripsTypes } from './declarations/schemas.ts';
import { spaceRules } from './declarations/whitespace.ts';
import { lowerExsltDocument } from './exslt/document.ts';
import { checkDefinedFunctions, lowerFunctionResult } from './exslt/functions.ts';
import { lowerAnalyzeString } from './instructions/analyze-string.ts';
import { lowerWherePopulated } from './instructions/conditional-content.ts';
import { lowerEvaluate } from './instructions/evaluate.ts';
import { lowerForEachGroup } from './instructions/grouping.ts';
import { lowerBreak, lowerIterate, lowerNextIteration } from './instructions/iterate.ts';
import { lowerMap, lowerMapEntry } from './instructions/maps.ts';
import { lowerMerge } from './instructions/merge.ts';
import { lowerAssert, lowerMessage } from './instructions/messages.ts';
import { lowerNumber } from './instructions/numbering.ts';
import { lowerResultDocument } from './instructions/result-document.ts';
import { lowerSequenceConstructor } from './instructions/sequence-constructor.ts';
import { lowerPerformSort } from './instructions/sorting.ts';
import { lowerSourceDocument } from './instructions/source-document.ts';
import { lowerTry } from './instructions/try.ts';
import type { InstructionTable } from './plug-ins.ts';

// All that XSLT has beyond templates, variables and node construction plugs in here.

export { contextualFunctionNames, findContextualFunction } from './functions/table.ts';
export { lowerConditionalContent } from './instructions/conditional-content.ts';
export { lowerPrincipalResult } from './instructions/result-document.ts';
export { lowerSorted } from './instructions/sorting.ts';
export { decimalFormatsOf };

/** By local name in the XSLT namespace, and extension instructions by `eqName`. */
export const FEATURE_INSTRUCTIONS: InstructionTable = {
  'analyze-string': lowerAnalyzeString,
  assert: lowerAssert,
  break: lowerBreak,
  evaluate: lowerEvaluate,
  'for-each-group': lowerForEachGroup,
  fork: lowerSequenceConstructor,
  iterate: lowerIterate,
  map: lowerMap,
  'map-entry': lowerMapEntry,
  merge: lowerMerge,
  message: lowerMessage,
  'next-iteration': lowerNextIteration,
  number: lowerNumber,
  'perform-sort': lowerPerformSort,
  'result-document': lowerResultDocument,
  'source-document': lowerSourceDocument,
  try: lowerTry,
  'where-populated': lowerWherePopulated,
  'Q{http://exslt.org/common}document': lowerExsltDocument,
  // libxslt has this too, and DocBook XSL puts its chunks in `base.dir` only for a processor that does.
  'Q{http://icl.com/saxon}output': lowerExsltDocument,
  'Q{http://exslt.org/functions}result': lowerFunctionResult,
};

/** Declarations are read on first use. This reads the rest, for their static errors. */
export function checkFeatureDeclarations(owner: Package): void {
  checkCharacterMaps(owner);
  checkDefinedFunctions(owner);
  decimalFormatsOf(owner);
  featureProperties(owner);
  owner.local(keysOf);
  owner.local(accumulatorsOf);
  owner.local(accumulatorsOfModes);
}

export function featureProperties(owner: Package): FeatureProperties {
  const properties = { outputs: effectiveOutputs(owner), spaceRules: owner.local(spaceRules) };
  return owner.local(stripsTypes) ? { ...properties, stripsTypes: true } : properties;
}
