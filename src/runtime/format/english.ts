import type { NumberLanguage } from './language.ts';

const SMALL = [
  'zero',
  'one',
  'two',
  'three',
  'four',
  'five',
  'six',
  'seven',
  'eight',
  'nine',
  'ten',
  'eleven',
  'twelve',
  'thirteen',
  'fourteen',
  'fifteen',
  'sixteen',
  'seventeen',
  'eighteen',
  'nineteen',
];
const TENS = ['twenty', 'thirty', 'forty', 'fifty', 'sixty', 'seventy', 'eighty', 'ninety'];
const SCALES: readonly (readonly [number, string])[] = [
  [1e15, 'quadrillion'],
  [1e12, 'trillion'],
  [1e9, 'billion'],
  [1e6, 'million'],
  [1e3, 'thousand'],
  [1e2, 'hundred'],
];
const IRREGULAR_ORDINALS: Readonly<Record<string, string>> = {
  one: 'first',
  two: 'second',
  three: 'third',
  five: 'fifth',
  eight: 'eighth',
  nine: 'ninth',
  twelve: 'twelfth',
};

function cardinalWords(value: number): string {
  for (const [size, name] of SCALES) {
    if (value < size) continue;
    const rest = value % size;
    const head = `${cardinalWords((value - rest) / size)} ${name}`;
    return rest === 0 ? head : `${head}${rest < 100 ? ' and ' : ' '}${cardinalWords(rest)}`;
  }
  if (value < 20) return SMALL[value];
  const tens = TENS[Math.floor(value / 10) - 2];
  return value % 10 === 0 ? tens : `${tens}-${SMALL[value % 10]}`;
}

export const ENGLISH: NumberLanguage = {
  cardinal: cardinalWords,
  ordinal: (value) =>
    cardinalWords(value).replace(/[a-z]+$/, (word) => IRREGULAR_ORDINALS[word] ?? `${word.replace(/y$/, 'ie')}th`),
  ordinalSuffix: (digits) => (digits.at(-2) === '1' ? 'th' : (['th', 'st', 'nd', 'rd'][Number(digits.at(-1))] ?? 'th')),
  titleCase: (words) => words.replace(/\b(?!and\b)[a-z]/g, (initial) => initial.toUpperCase()),
};
