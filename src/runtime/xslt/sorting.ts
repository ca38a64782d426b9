import { BoundedCache } from '../bounded-cache.ts';
import type { Collation } from '../collation/collation.ts';
import { collationFromCollator } from '../collation/resolve.ts';
import { fail } from '../errors.ts';
import type { Execution } from '../execution.ts';
import type { Builtin } from '../functions/builtin.ts';
import { type Atomic, boxDouble } from '../values/item.ts';
import { atomicToString } from '../values/lexical.ts';
import { isLanguageTag } from '../values/names.ts';
import { numberOf } from '../values/numeric.ts';
import { type IndexComparator, sortKeyComparator } from '../values/sorting.ts';
import { trimWhitespace } from '../values/whitespace.ts';
import { parseBoolean, splitName } from './lexical.ts';

/** The effective attributes of an `xsl:sort` or an `xsl:merge-key`. */
export interface SortOrder {
  readonly collation: Collation;
  readonly descending: boolean;
  readonly dataType: 'text' | 'number' | null;
}

/** The keys, and then the fields. */
export type SortTuple = readonly (Atomic | null)[];

const languageCollations = /* @__PURE__ */ new BoundedCache<Collation>(64);

function failAttribute(attribute: string, value: string, expected: string): never {
  return fail('XTDE0030', `The ${attribute} of a sort key must be ${expected}, not "${value}"`);
}

function oneOf<Value extends string>(attribute: string, text: string, ...values: Value[]): Value {
  const token = trimWhitespace(text);
  return values.find((value) => value === token) ?? failAttribute(attribute, text, values.join(' or '));
}

/** Other data types have names in a namespace. None is known here, so their keys compare by their own types. */
function dataTypeOf(text: string | null): SortOrder['dataType'] {
  if (text === null || text === 'text' || text === 'number') return text;
  const name = splitName(trimWhitespace(text));
  return name !== null && (name.prefix !== '' || name.uri) ? null : oneOf('data-type', text, 'text', 'number');
}

/** A tag that `Intl` refuses gives way to its prefixes (XSLT 3.0 §13.1.3). */
function collatorFor(language: string, options: Intl.CollatorOptions): Intl.Collator {
  if (language === '') return new Intl.Collator('en', options);
  try {
    return new Intl.Collator([language, 'en'], options);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return collatorFor(language.replace(/-?[^-]*$/, ''), options);
  }
}

export const languageCollation = {
  signature: 'xjit:language-collation($lang as xs:string?, $case-order as xs:string?) as xjit:opaque?',
  body(lang: string | null, caseOrder: string | null): Collation | null {
    const language = trimWhitespace(lang ?? '');
    if (language === '' && caseOrder === null) return null;
    const order = caseOrder === null ? null : oneOf('case-order', caseOrder, 'upper-first', 'lower-first');
    if (language !== '' && !isLanguageTag(language)) failAttribute('lang', language, 'a language code');
    const caseFirst = order === null ? undefined : order === 'upper-first' ? 'upper' : 'lower';
    const uri = `http://www.w3.org/2013/collation/UCA?lang=${language || 'en'}${caseFirst ? `;caseFirst=${caseFirst}` : ''}`;
    return (
      languageCollations.get(uri) ??
      languageCollations.keep(uri, collationFromCollator(uri, collatorFor(language, { caseFirst })))
    );
  },
} satisfies Builtin;

/** The collations are operands, so that a compiled module has the code for them only if it may use them. */
export const sortOrder = {
  signature: `xjit:sort-order($order as xs:string?, $data-type as xs:string?, $of-language as xjit:opaque?,
    $named as xjit:opaque?, $stable as xs:string?) as xjit:opaque`,
  needs: ['defaultCollation'],
  body(
    defaultCollation: Collation,
    order: string | null,
    dataType: string | null,
    ofLanguage: Collation | null,
    named: Collation | null,
    stable: string | null,
  ): SortOrder {
    if (stable !== null && parseBoolean(stable) === null) failAttribute('stable attribute', stable, 'yes or no');
    const descending = order !== null && oneOf('order', order, 'ascending', 'descending') === 'descending';
    return { collation: named ?? ofLanguage ?? defaultCollation, descending, dataType: dataTypeOf(dataType) };
  },
} satisfies Builtin;

/** A key converted as its data type asks. */
export function sortKeyOf(key: Atomic | null, { dataType }: SortOrder): Atomic | null {
  if (dataType === 'number') return boxDouble(numberOf(key));
  return dataType === 'text' ? atomicToString(key ?? '') : key;
}

/** Compares the tuples at two indexes by all their keys. */
export function tupleComparator(
  run: Execution,
  tuples: readonly SortTuple[],
  orders: readonly SortOrder[],
  errorCode: string,
): IndexComparator {
  return orders
    .map((order, index) => {
      const options = { collation: order.collation, descending: order.descending, emptyGreatest: false, errorCode };
      const keys = tuples.map((tuple) => sortKeyOf(tuple[index], order));
      return sortKeyComparator(keys, options, run);
    })
    .reduceRight((minor, major) => (left, right) => major(left, right) || minor(left, right));
}

export const sortByKeys = {
  signature: 'xjit:sort-by-keys($tuples as xjit:opaque*, $orders as xjit:opaque*) as xjit:opaque*',
  needs: ['execution'],
  selects: true,
  body(run: Execution, tuples: readonly SortTuple[], orders: readonly SortOrder[]): readonly SortTuple[] {
    if (tuples.length < 2) return tuples;
    const indexes = tuples.map((_, index) => index);
    return indexes.sort(tupleComparator(run, tuples, orders, 'XTDE1030')).map((index) => tuples[index]);
  },
} satisfies Builtin;
