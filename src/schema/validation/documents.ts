import type { XNode } from '../../runtime/tree/node.ts';
import { type ParseOptions, parseDocument } from '../../xml/parse.ts';
import type { Schema } from '../schema.ts';
import { errorFor, XQUERY_CODES } from './faults.ts';
import type { HintFollower } from './instance-directives.ts';
import { Validator } from './validator.ts';

/** Parses and validates in one pass. The error for an invalid document lists all its faults. */
export function parseValidated(
  content: string | Uint8Array,
  options: ParseOptions,
  schema: Schema,
  mode: 'strict' | 'lax',
  followHint: HintFollower,
): XNode {
  let validator!: Validator;
  const document = parseDocument(content, options, (builder) => {
    validator = new Validator(schema, mode, builder, followHint);
    return validator;
  });
  validator.values.checkReferences();
  validator.values.checkEntities(document.tree.unparsedEntities);
  if (validator.faults.length > 0) {
    // Only now are lines and columns worth the time that they take.
    throw errorFor(validator.faults, parseDocument(content, { ...options, keepsLocations: true }), XQUERY_CODES);
  }
  return document;
}
