import type { Instruction } from '../plug-ins.ts';
import {
  lowerAttribute,
  lowerComment,
  lowerDocument,
  lowerElement,
  lowerNamespace,
  lowerProcessingInstruction,
  lowerTextInstruction,
  lowerValueOf,
} from './constructors.ts';
import { lowerChoose, lowerForEach, lowerIf, lowerSequence } from './control.ts';
import { lowerCopy, lowerCopyOf } from './copy.ts';
import { lowerApplyTemplates, lowerCallTemplate, lowerRemainingRules } from './invocations.ts';

const CORE_INSTRUCTIONS: ReadonlyMap<string, Instruction> = new Map([
  ['apply-imports', lowerRemainingRules],
  ['apply-templates', lowerApplyTemplates],
  ['attribute', lowerAttribute],
  ['call-template', lowerCallTemplate],
  ['choose', lowerChoose],
  ['comment', lowerComment],
  ['copy', lowerCopy],
  ['copy-of', lowerCopyOf],
  ['document', lowerDocument],
  ['element', lowerElement],
  ['for-each', lowerForEach],
  ['if', lowerIf],
  ['namespace', lowerNamespace],
  ['next-match', lowerRemainingRules],
  ['on-empty', lowerSequence],
  ['on-non-empty', lowerSequence],
  ['processing-instruction', lowerProcessingInstruction],
  ['sequence', lowerSequence],
  ['text', lowerTextInstruction],
  ['value-of', lowerValueOf],
]);

export function coreInstruction(localName: string): Instruction | undefined {
  return CORE_INSTRUCTIONS.get(localName);
}
