import type { DeclaredProperties } from '../../../runtime/xslt/invocation.ts';
import type { Package } from '../components/package.ts';
import { checkDefinedFunctions } from '../exslt/functions.ts';
import { accumulatorsOf, accumulatorsOfModes } from './accumulators.ts';
import { checkCharacterMaps } from './character-maps.ts';
import { decimalFormatsOf } from './decimal-formats.ts';
import { keysOf } from './keys.ts';
import { effectiveOutputs } from './outputs.ts';
import { stripsTypes } from './schemas.ts';
import { spaceRules } from './whitespace.ts';

/** Declarations are read on first use. This reads the rest, for their static errors. */
export function checkDeclarations(owner: Package): void {
  checkCharacterMaps(owner);
  checkDefinedFunctions(owner);
  decimalFormatsOf(owner);
  declaredProperties(owner);
  owner.local(keysOf);
  owner.local(accumulatorsOf);
  owner.local(accumulatorsOfModes);
}

export function declaredProperties(owner: Package): DeclaredProperties {
  const properties = { outputs: effectiveOutputs(owner), spaceRules: owner.local(spaceRules) };
  return owner.local(stripsTypes) ? { ...properties, stripsTypes: true } : properties;
}
