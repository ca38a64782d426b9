import { BoundedCache } from '../bounded-cache.ts';
import { replaceEach } from '../memory.ts';
import { type Collation, compareCodepoints } from './collation.ts';
import { type Comparer, comparingCollation } from './comparing.ts';
import { type UCASettings, ucaSettings } from './uca-settings.ts';

export const UCA_COLLATION_URI = 'http://www.w3.org/2013/collation/UCA';

const SENSITIVITIES = ['base', 'accent', 'variant'] as const;

/** The characters that `alternate` applies to, by `maxVariable`. As literals, these would slow every start. */
const VARIABLE_CHARACTERS = {
  space: '\\p{White_Space}',
  punct: '[\\p{White_Space}\\p{P}]',
  symbol: '[\\p{White_Space}\\p{P}\\p{Sm}\\p{Sk}\\p{So}]',
  currency: '[\\p{White_Space}\\p{P}\\p{S}]',
};

const collations = /* @__PURE__ */ new BoundedCache<Collation>(64);

/** F&O 3.1 §5.3.3. Undefined for any other URI, and for one that forbids a fallback that would be needed. */
export function ucaCollation(uri: string): Collation | undefined {
  if (uri !== UCA_COLLATION_URI && !uri.startsWith(`${UCA_COLLATION_URI}?`)) return undefined;
  const known = collations.get(uri);
  if (known !== undefined) return known;
  const settings = ucaSettings(uri.slice(UCA_COLLATION_URI.length + 1));
  if (settings === null) return undefined;
  return collations.keep(uri, comparingCollation(uri, comparerFor(settings), !settings.numeric));
}

/** `Intl.Collator` has options for only some of the settings. The others are levels put around it. */
function comparerFor(settings: UCASettings): Comparer {
  const { strength, alternate } = settings;
  const variable = new RegExp(VARIABLE_CHARACTERS[settings.maxVariable], 'gu');
  let compare = letterComparer(settings);
  if (alternate !== 'non-ignorable') compare = comparingBy(compare, (text) => replaceEach(text, variable, ''));
  if (alternate === 'shifted' && strength >= 4) compare = thenBy(compare, variableComparer(variable));
  if (strength < 5) return compare;
  return thenBy(
    compare,
    comparingBy(compareCodepoints, (text) => text.normalize('NFD')),
  );
}

function letterComparer({ locale, strength, caseLevel, caseFirst, numeric }: UCASettings): Comparer {
  const at = (sensitivity: Intl.CollatorOptions['sensitivity']): Comparer =>
    new Intl.Collator(locale, { sensitivity, caseFirst, numeric }).compare;
  const compare = at(SENSITIVITIES[Math.min(strength, 3) - 1]);
  return caseLevel && strength < 3 ? thenBy(compare, at('case')) : compare;
}

/** The fourth level of UTS #10 §4: variable characters keep their weights, and all others weigh the most. */
function variableComparer(variable: RegExp): Comparer {
  const weightOf = (character: string): string => (character.search(variable) === 0 ? character : '\uffff');
  return comparingBy(new Intl.Collator('en').compare, (text) => replaceEach(text, /\P{M}\p{M}*/gu, weightOf));
}

function comparingBy(compare: Comparer, form: (text: string) => string): Comparer {
  return (left, right) => compare(form(left), form(right));
}

function thenBy(first: Comparer, second: Comparer): Comparer {
  return (left, right) => first(left, right) || second(left, right);
}
