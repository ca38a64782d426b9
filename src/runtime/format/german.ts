import type { NumberLanguage } from './language.ts';

const SMALL = [
  'null',
  'ein',
  'zwei',
  'drei',
  'vier',
  'fünf',
  'sechs',
  'sieben',
  'acht',
  'neun',
  'zehn',
  'elf',
  'zwölf',
];
const TEENS = ['dreizehn', 'vierzehn', 'fünfzehn', 'sechzehn', 'siebzehn', 'achtzehn', 'neunzehn'];
const TENS = ['zwanzig', 'dreißig', 'vierzig', 'fünfzig', 'sechzig', 'siebzig', 'achtzig', 'neunzig'];
const NOUNS: readonly (readonly [size: number, singular: string, plural: string])[] = [
  [1e15, 'billiarde', 'billiarden'],
  [1e12, 'billion', 'billionen'],
  [1e9, 'milliarde', 'milliarden'],
  [1e6, 'million', 'millionen'],
];
const IRREGULAR_ORDINALS: Readonly<Record<string, string>> = {
  ein: 'erst',
  drei: 'dritt',
  sieben: 'siebt',
  acht: 'acht',
};

/** A final one is left as "ein", for the caller to inflect. Below a million, a number is one word. */
function stem(value: number): string {
  const rest = (size: number, gap = ''): string => (value % size === 0 ? '' : gap + stem(value % size));
  for (const [size, singular, plural] of NOUNS) {
    const count = Math.floor(value / size);
    if (count > 0) return `${stem(count).replace(/ein$/, 'eine')} ${count === 1 ? singular : plural}${rest(size, ' ')}`;
  }
  if (value >= 1000) return `${stem(Math.floor(value / 1000))}tausend${rest(1000)}`;
  if (value >= 100) return `${stem(Math.floor(value / 100))}hundert${rest(100)}`;
  if (value >= 20) return (value % 10 === 0 ? '' : `${SMALL[value % 10]}und`) + TENS[Math.floor(value / 10) - 2];
  return SMALL[value] ?? TEENS[value - SMALL.length];
}

function ordinalStem(value: number): string {
  if (value > 0 && value % 1e6 === 0)
    return `${stem(value).replace('eine ', 'ein').replace(/en?$/, '').replaceAll(' ', '')}st`;
  if (value % 100 >= 20 || (value > 0 && value % 100 === 0)) return `${stem(value)}st`;
  return stem(value).replace(/(ein|drei|sieben|acht)?$/, (last) => IRREGULAR_ORDINALS[last] ?? 't');
}

export const GERMAN: NumberLanguage = {
  cardinal: (value) => stem(value).replace(/ein$/, 'eins'),
  ordinal: (value, variant) => ordinalStem(value) + (variant.startsWith('-') ? variant.slice(1) : 'e'),
  ordinalSuffix: () => '.',
  titleCase: (words) => words.replace(/(?<=^| )./g, (initial) => initial.toUpperCase()),
};
