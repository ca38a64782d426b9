import { ENGLISH } from './english.ts';
import { GERMAN } from './german.ts';

/** How a language writes numbers. Its words are in lower case. */
export interface NumberLanguage {
  cardinal(value: number): string;
  /** `variant` chooses among the forms of an inflected ordinal, as in `-er`. */
  ordinal(value: number, variant: string): string;
  /** What follows the digits of an ordinal. */
  ordinalSuffix(digits: string): string;
  titleCase(words: string): string;
}

export function isEnglish(tag: string): boolean {
  return tag === '' || /^en(-|$)/i.test(tag);
}

/** Null for a language whose numbers cannot be written. */
export function numberLanguageOf(tag: string): NumberLanguage | null {
  if (isEnglish(tag)) return ENGLISH;
  return /^de(-|$)/i.test(tag) ? GERMAN : null;
}
