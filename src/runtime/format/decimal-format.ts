/** The properties of `xsl:decimal-format` and of XQuery's `declare decimal-format`. All but two are one character. */
export interface DecimalFormat {
  readonly decimalSeparator: string;
  readonly groupingSeparator: string;
  readonly exponentSeparator: string;
  readonly infinity: string;
  readonly minusSign: string;
  readonly NaN: string;
  readonly percent: string;
  readonly perMille: string;
  readonly zeroDigit: string;
  readonly digit: string;
  readonly patternSeparator: string;
}

export const DEFAULT_DECIMAL_FORMAT: DecimalFormat = {
  decimalSeparator: '.',
  groupingSeparator: ',',
  exponentSeparator: 'e',
  infinity: 'Infinity',
  minusSign: '-',
  NaN: 'NaN',
  percent: '%',
  perMille: '‰',
  zeroDigit: '0',
  digit: '#',
  patternSeparator: ';',
};
