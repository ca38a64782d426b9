/** `half-ceiling` is the rule of `fn:round`. */
export type Rounding = 'floor' | 'ceiling' | 'truncate' | 'half-ceiling' | 'half-even';

/** The digits that a quotient which does not terminate gets after the point. */
const QUOTIENT_DIGITS = 18;

/** The powers of ten that a double holds exactly. */
export const EXACT_POWERS_OF_TEN: readonly number[] = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
];

const SMALL_POWERS = /* @__PURE__ */ EXACT_POWERS_OF_TEN.map(BigInt);

function powerOfTen(exponent: number): bigint {
  return exponent < SMALL_POWERS.length ? SMALL_POWERS[exponent] : 10n ** BigInt(exponent);
}

/** It is no method, since an operand may be of another copy of xjit, which shares only the public members. */
function unscaledAt({ unscaled, scale }: Decimal, wanted: number): bigint {
  return wanted === scale ? unscaled : unscaled * powerOfTen(wanted - scale);
}

/** An exact decimal number of any size: `unscaled` times ten to the power of minus `scale`. */
export class Decimal {
  /** It may end in zeros, so equal decimals can differ in their fields. */
  readonly unscaled: bigint;
  /** Never negative. */
  readonly scale: number;

  /** A number stands for the digits that JavaScript prints for it. */
  constructor(value: string | number | bigint);
  constructor(unscaled: bigint, scale: number);
  constructor(value: string | number | bigint, scale = 0) {
    if (typeof value === 'bigint') {
      this.unscaled = scale < 0 ? value * powerOfTen(-scale) : value;
      this.scale = Math.max(scale, 0);
    } else {
      const parsed = typeof value === 'number' ? shortestDecimal(value) : Decimal.parse(value);
      if (parsed === null) throw new TypeError(`"${value}" is not a decimal number`);
      this.unscaled = parsed.unscaled;
      this.scale = parsed.scale;
    }
  }

  /** Null unless the text is in the lexical space of `xs:decimal`. */
  static parse(text: string): Decimal | null {
    if (!/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/.test(text)) return null;
    const point = text.indexOf('.');
    const digits = point < 0 ? text : text.slice(0, point) + text.slice(point + 1);
    return new Decimal(BigInt(digits.length <= 15 ? Number(digits) : digits), point < 0 ? 0 : digits.length - point);
  }

  /** -1, 0 or 1. */
  get sign(): number {
    if (this.unscaled === 0n) return 0;
    return this.unscaled < 0n ? -1 : 1;
  }

  /** The exact sum. */
  plus(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return new Decimal(unscaledAt(this, scale) + unscaledAt(other, scale), scale);
  }

  /** The exact difference. */
  minus(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return new Decimal(unscaledAt(this, scale) - unscaledAt(other, scale), scale);
  }

  /** The exact product. */
  times(other: Decimal): Decimal {
    const product = new Decimal(this.unscaled * other.unscaled, this.scale + other.scale);
    return product.scale > QUOTIENT_DIGITS ? product.normalized() : product;
  }

  /** Keeps 18 more places than the operands call for, and more where that would leave a tiny quotient few digits. */
  dividedBy(other: Decimal): Decimal {
    const dividend = this.normalized();
    const divisor = other.normalized();
    const leadingZeros = divisor.magnitude() - dividend.magnitude();
    const places = Math.max(0, dividend.scale - divisor.scale, leadingZeros > QUOTIENT_DIGITS / 2 ? leadingZeros : 0);
    const scale = QUOTIENT_DIGITS + places;
    const numerator = unscaledAt(dividend, scale + divisor.scale);
    return new Decimal(divideRounding(numerator, divisor.unscaled, 'half-even'), scale).normalized();
  }

  /** The quotient as a whole number. */
  wholeQuotient(other: Decimal, rounding: Rounding = 'truncate'): bigint {
    const scale = Math.max(this.scale, other.scale);
    return divideRounding(unscaledAt(this, scale), unscaledAt(other, scale), rounding);
  }

  /** It has the sign of the dividend. */
  remainder(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return new Decimal(unscaledAt(this, scale) % unscaledAt(other, scale), scale);
  }

  /** The same size with the other sign. */
  negated(): Decimal {
    return new Decimal(-this.unscaled, this.scale);
  }

  /** The same size without a sign. */
  abs(): Decimal {
    return this.unscaled < 0n ? this.negated() : this;
  }

  /** Multiplies by a power of ten. */
  shifted(places: number): Decimal {
    return new Decimal(this.unscaled, this.scale - places);
  }

  /** Rounds to a number of places after the point or, if that is negative, before it. */
  rounded(places: number, rounding: Rounding): Decimal {
    if (places >= this.scale) return this;
    return new Decimal(divideRounding(this.unscaled, powerOfTen(this.scale - places), rounding), places);
  }

  /** The number of digits before the point; for a fraction, minus the number of zeros after it. */
  magnitude(): number {
    return this.abs().unscaled.toString().length - this.scale;
  }

  /** -1, 0 or 1, as this is less than, equal to or greater than the other. */
  compare(other: Decimal): number {
    const scale = Math.max(this.scale, other.scale);
    const left = unscaledAt(this, scale);
    const right = unscaledAt(other, scale);
    if (left === right) return 0;
    return left < right ? -1 : 1;
  }

  /** By value: 1.0 equals 1. */
  equals(other: Decimal): boolean {
    return this.compare(other) === 0;
  }

  /** The same value at the least scale. */
  normalized(): Decimal {
    const { unscaled, scale } = this;
    if (scale === 0 || unscaled % 10n !== 0n) return this;
    if (unscaled === 0n) return DECIMAL_ZERO;
    const digits = unscaled.toString();
    let zeros = 1;
    while (zeros < scale && digits[digits.length - 1 - zeros] === '0') zeros++;
    return new Decimal(unscaled / powerOfTen(zeros), scale - zeros);
  }

  /** Drops the fraction. */
  toBigInt(): bigint {
    return this.unscaled / powerOfTen(this.scale);
  }

  /** The nearest double. */
  valueOf(): number {
    const digits = Number(this.unscaled);
    const isExact = Number.isSafeInteger(digits) && this.scale < EXACT_POWERS_OF_TEN.length;
    return isExact ? digits / EXACT_POWERS_OF_TEN[this.scale] : Number(`${this.unscaled}e-${this.scale}`);
  }

  /** The canonical form: no exponent, and no point in a whole number. */
  toString(): string {
    const { unscaled, scale } = this.normalized();
    if (scale === 0) return unscaled.toString();
    const digits = (unscaled < 0n ? -unscaled : unscaled).toString().padStart(scale + 1, '0');
    return `${unscaled < 0n ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
  }

  /** The canonical form, so that `JSON.stringify` loses nothing. */
  toJSON(): string {
    return this.toString();
  }
}

export const DECIMAL_ZERO = /* @__PURE__ */ new Decimal(0n);

function shortestDecimal(value: number): Decimal | null {
  if (Number.isSafeInteger(value)) return new Decimal(BigInt(value));
  const [mantissa, exponent = 0] = String(value).split('e');
  return Decimal.parse(mantissa)?.shifted(Number(exponent)) ?? null;
}

/** The very value of a finite double, with all the digits that its binary fraction has. */
export function exactDecimal(value: number): Decimal {
  let whole = value;
  let doublings = 0;
  for (; !Number.isInteger(whole); doublings++) whole *= 2;
  return new Decimal(BigInt(whole) * 5n ** BigInt(doublings), doublings);
}

function divideRounding(dividend: bigint, divisor: bigint, rounding: Rounding): bigint {
  if (divisor < 0n) return divideRounding(-dividend, -divisor, rounding);
  const truncated = dividend / divisor;
  const remainder = dividend % divisor;
  if (remainder === 0n || rounding === 'truncate') return truncated;
  const floor = remainder < 0n ? truncated - 1n : truncated;
  if (rounding === 'floor') return floor;
  if (rounding === 'ceiling') return floor + 1n;
  const twiceTheExcess = 2n * (remainder < 0n ? remainder + divisor : remainder);
  if (twiceTheExcess !== divisor) return twiceTheExcess < divisor ? floor : floor + 1n;
  return rounding === 'half-even' && floor % 2n === 0n ? floor : floor + 1n;
}
