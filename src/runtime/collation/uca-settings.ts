/** What the query part of a UCA collation's URI asks for. */
export interface UCASettings {
  locale: string;
  /** From 1, primary, to 5, identical. */
  strength: number;
  alternate: 'non-ignorable' | 'shifted' | 'blanked';
  maxVariable: 'space' | 'punct' | 'symbol' | 'currency';
  caseLevel: boolean;
  caseFirst: 'upper' | 'lower' | undefined;
  numeric: boolean;
}

const STRENGTHS = ['primary', 'secondary', 'tertiary', 'quaternary', 'identical'];

/** English is the root collation untailored. Naming it keeps the host's own locale out of the result. */
const ROOT_LOCALE = 'en';

/** The root collation with accents compared from the end, which `Intl` offers in no other way. */
const BACKWARDS_LOCALE = 'fr-CA';

/** Null if the query has `fallback=no` and something in it cannot be honoured. */
export function ucaSettings(query: string): UCASettings | null {
  const requests = new Map<string, string>();
  for (const parameter of query.split(';')) {
    const [keyword, value = ''] = parameter.split('=');
    if (keyword !== '') requests.set(keyword, value);
  }
  let isExact = true;
  const take = <Value extends string>(keyword: string, supported: readonly Value[]): Value | undefined => {
    const value = requests.get(keyword) as Value | undefined;
    requests.delete(keyword);
    if (value === undefined || supported.includes(value)) return value;
    isExact = false;
    return undefined;
  };
  const flag = (keyword: string): boolean => take(keyword, ['yes', 'no']) === 'yes';

  const allowsFallback = take('fallback', ['yes', 'no']) !== 'no';
  const language = take('lang', supportedLanguages(requests.get('lang'))) ?? ROOT_LOCALE;
  const canGoBackwards = /^(en|fr|de|it|nl|pt)(-|$)/i.test(language);
  const isBackwards = take('backwards', canGoBackwards ? ['yes', 'no'] : ['no']) === 'yes';
  const strength = take('strength', [...STRENGTHS, '1', '2', '3', '4', '5']) ?? 'tertiary';
  // `Intl` always normalizes, which is right for any input that `normalization=no` is meant for.
  flag('normalization');
  const settings: UCASettings = {
    locale: isBackwards ? BACKWARDS_LOCALE : language,
    strength: STRENGTHS.indexOf(strength) + 1 || Number(strength),
    alternate: take('alternate', ['non-ignorable', 'shifted', 'blanked']) ?? 'non-ignorable',
    maxVariable: take('maxVariable', ['space', 'punct', 'symbol', 'currency']) ?? 'punct',
    caseLevel: flag('caseLevel'),
    caseFirst: take('caseFirst', ['upper', 'lower']),
    numeric: flag('numeric'),
  };
  return allowsFallback || (isExact && requests.size === 0) ? settings : null;
}

/** The tag alone if `Intl` has a collation for it, else nothing. */
function supportedLanguages(tag: string | undefined): string[] {
  try {
    return tag !== undefined && Intl.Collator.supportedLocalesOf(tag).length > 0 ? [tag] : [];
  } catch {
    return [];
  }
}
