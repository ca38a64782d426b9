/** The made-up invoice vocabulary that the rule set and the invoices share. */
export const NAMESPACES =
  'xmlns:inv="urn:example:invoice" xmlns:agg="urn:example:aggregates" xmlns:bas="urn:example:basics"';

export const TAX_RATES = { S: 21, R: 9, Z: 0 };
export const PARTIES = ['Seller', 'Buyer', 'Payee', 'TaxAgent', 'Carrier'];

/** Each line has these. The rules speak of many more, which a valid invoice leaves out. */
export const DETAILS = ['Origin', 'Batch', 'Warehouse', 'Contract'];

const LETTERS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];

/** AA, AB, AC and so on. */
export const codes = (count: number): string[] =>
  LETTERS.flatMap((first) => LETTERS.map((second) => first + second)).slice(0, count);
