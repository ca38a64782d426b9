import type { NumberLanguage } from './language.ts';

/** Writes a number that is not negative, or gives null for one outside its range. */
export type NumberingSequence = (value: number, language: NumberLanguage, ordinal: string | null) => string | null;

type Numerals = readonly (readonly [value: number, sign: string])[];

const HEBREW = 'אבגדהוזחטיכלמנסעפצקרשת';

/** A, B, … Z, AA, AB, … */
function alphabetic(letters: string): NumberingSequence {
  return (value) => {
    let text = '';
    for (let rest = value; rest > 0; rest = Math.floor((rest - 1) / letters.length)) {
      text = letters[(rest - 1) % letters.length] + text;
    }
    return text || null;
  };
}

/** Takes the greatest numeral that fits, again and again. */
function additive(numerals: Numerals, greatest: number): (value: number) => string | null {
  return (value) => {
    if (value < 1 || value > greatest) return null;
    let text = '';
    let rest = value;
    for (const [size, sign] of numerals) {
      for (; rest >= size; rest -= size) text += sign;
    }
    return text;
  };
}

function roman(signs: string): NumberingSequence {
  const sizes = [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1];
  return additive(
    signs.split(' ').map((sign, index) => [sizes[index], sign]),
    9999,
  );
}

/** Nine letters for the units, nine for the tens, and the rest for hundreds. 15 and 16 are 9 + 6 and 9 + 7. */
function traditionalHebrew(): NumberingSequence {
  const sizeAt = (index: number): number => ((index % 9) + 1) * 10 ** Math.floor(index / 9);
  const numerals: Numerals = [...HEBREW].map((letter, index) => [sizeAt(index), letter]);
  const regular = additive(numerals.toReversed(), 999);
  return (value) => regular(value)?.replace(/יה$/, 'טו').replace(/יו$/, 'טז') ?? null;
}

function kanji(value: number): string {
  const scales: Numerals = [
    [1e12, '兆'],
    [1e8, '億'],
    [1e4, '万'],
    [1e3, '千'],
    [100, '百'],
    [10, '十'],
  ];
  for (const [size, sign] of scales) {
    if (value < size) continue;
    const rest = value % size;
    const count = (value - rest) / size;
    return (count === 1 && size < 1e4 ? '' : kanji(count)) + sign + (rest === 0 ? '' : kanji(rest));
  }
  return '〇一二三四五六七八九'[value];
}

function words(changeCase: (text: string, language: NumberLanguage) => string): NumberingSequence {
  return (value, language, ordinal) =>
    changeCase(ordinal === null ? language.cardinal(value) : language.ordinal(value, ordinal), language);
}

interface SymbolSet {
  readonly zero?: number;
  /** The first and last code points of each run of symbols, which count on from one. */
  readonly runs: readonly (readonly [number, number])[];
}

/** The sequences in which each number is one character. */
const SYMBOL_SETS: readonly SymbolSet[] = [
  {
    zero: 0x24ea,
    runs: [
      [0x2460, 0x2473],
      [0x3251, 0x325f],
      [0x32b1, 0x32bf],
    ],
  }, // circled
  { runs: [[0x2474, 0x2487]] }, // parenthesized
  { zero: 0x1f100, runs: [[0x2488, 0x249b]] }, // with a full stop
  { zero: 0x1f101, runs: [[0x1f102, 0x1f10a]] }, // with a comma
  { runs: [[0x24f5, 0x24fe]] }, // double circled
  {
    zero: 0x24ff,
    runs: [
      [0x2776, 0x277f],
      [0x24eb, 0x24f4],
    ],
  }, // negative circled
  { zero: 0x1f10b, runs: [[0x2780, 0x2789]] }, // circled sans-serif
  { zero: 0x1f10c, runs: [[0x278a, 0x2793]] }, // negative circled sans-serif
  { runs: [[0x3220, 0x3229]] }, // parenthesized ideographs
  { runs: [[0x3280, 0x3289]] }, // circled ideographs
  { runs: [[0x10107, 0x10110]] }, // Aegean
  { runs: [[0x102e1, 0x102ea]] }, // Coptic epact
  { runs: [[0x10e60, 0x10e69]] }, // Rumi
  { runs: [[0x11052, 0x1105b]] }, // Brahmi
  { runs: [[0x111e1, 0x111ea]] }, // archaic Sinhala
  { runs: [[0x1d360, 0x1d368]] }, // counting rods
  { runs: [[0x1e8c7, 0x1e8cf]] }, // Mende Kikakui
];

function symbols({ zero, runs }: SymbolSet): NumberingSequence {
  return (value) => {
    if (value === 0) return zero === undefined ? null : String.fromCodePoint(zero);
    let offset = value - 1;
    for (const [first, last] of runs) {
      if (first + offset <= last) return String.fromCodePoint(first + offset);
      offset -= last - first + 1;
    }
    return null;
  };
}

const ALPHABETS = [
  'abcdefghijklmnopqrstuvwxyz',
  'ABCDEFGHIJKLMNOPQRSTUVWXYZ',
  'αβγδεζηθικλμνξοπρςστυφχψω',
  'ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ',
  'абвгдежзиклмнопрстуфхцчшщэюя',
  'АБВГДЕЖЗИКЛМНОПРСТУФХЦЧШЩЭЮЯ',
  HEBREW,
  'あいうえおかきくけこさしすせそたちつてとなにぬねのはひふへほまみむめもやゆよらりるれろわゐゑをん',
  'アイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワヰヱヲン',
  'いろはにほへとちりぬるをわかよたれそつねならむうゐのおくやまけふこえてあさきゆめみしゑひもせす',
  'イロハニホヘトチリヌルヲワカヨタレソツネナラムウヰノオクヤマケフコエテアサキユメミシヱヒモセス',
];

/** The sequence in which a format token stands for one, or null if there is none. */
export function sequenceStartingWith(token: string, isTraditional: boolean): NumberingSequence | null {
  if (token === 'i') return roman('m cm d cd c xc l xl x ix v iv i');
  if (token === 'I') return roman('M CM D CD C XC L XL X IX V IV I');
  if (token === 'w') return words((text) => text);
  if (token === 'W') return words((text) => text.toUpperCase());
  if (token === 'Ww') return words((text, language) => language.titleCase(text));
  if (token === '一') return kanji;
  if (token === 'א' && isTraditional) return traditionalHebrew();
  const alphabet = ALPHABETS.find((letters) => letters[0] === token);
  if (alphabet !== undefined) return alphabetic(alphabet);
  const set = SYMBOL_SETS.find(({ runs }) => String.fromCodePoint(runs[0][0]) === token);
  return set === undefined ? null : symbols(set);
}
