import { codes, DETAILS, PARTIES, TAX_RATES } from './vocabulary.ts';

/** A Schematron rule: a match pattern, and the tests that must hold there. */
export interface Rule {
  readonly context: string;
  readonly tests: string[];
}

const times = <T>(count: number, make: (index: number) => T): T[] => Array.from({ length: count }, (_, n) => make(n));
const rounded = (expression: string) => `round((${expression}) * 100) div 100`;
const sumOf = (path: string) => rounded(`sum(${path}/xs:decimal(.))`);
const inList = (count: number) => `contains(' ${codes(count).join(' ')} ', concat(' ', normalize-space(.), ' '))`;
const present = (path: string) => `normalize-space(${path}) != ''`;
const detailName = (index: number) => DETAILS[index] ?? `Detail${index}`;

const header: Rule = {
  context: '/inv:Invoice | /inv:CreditNote',
  tests: [
    ...['bas:ID', 'bas:IssueDate', 'bas:Currency', 'agg:Seller/bas:Name', 'agg:Buyer/bas:Name'].map(present),
    'not(bas:DueDate) or xs:date(bas:DueDate) >= xs:date(bas:IssueDate)',
    ...Object.keys(TAX_RATES).map(
      (name) =>
        `exists(//agg:Item/agg:TaxCategory[bas:ID = '${name}']) = exists(//agg:TaxSubtotal[*/bas:ID = '${name}'])`,
    ),
    ...times(40, (n) => `not(//agg:Scheme${n}[normalize-space(bas:ID) = 'X']) or exists(//agg:TaxAgent/bas:ID)`),
  ],
};

const totals: Rule = {
  context: 'agg:Totals',
  tests: [
    `xs:decimal(bas:NetAmount) = ${sumOf('//agg:Line/bas:LineAmount')}`,
    `xs:decimal(bas:PayableAmount) = ${rounded('xs:decimal(bas:NetAmount) + xs:decimal(../agg:TaxTotal/bas:TaxAmount)')}`,
    `xs:decimal(../agg:TaxTotal/bas:TaxAmount) = ${sumOf('../agg:TaxTotal/agg:TaxSubtotal/bas:TaxAmount')}`,
  ],
};

const line: Rule = {
  context: 'agg:Line[bas:ID] | agg:CreditLine[bas:ID]',
  tests: [
    ...['bas:Quantity', 'bas:Quantity/@unit', 'agg:Item/bas:Name'].map(present),
    `xs:decimal(bas:LineAmount) = ${rounded('xs:decimal(bas:Quantity) * xs:decimal(agg:Price/bas:PriceAmount)')}`,
    "string-length(substring-after(bas:LineAmount, '.')) <= 2",
    'agg:Price/bas:PriceAmount >= 0',
    'count(../agg:Line[bas:ID = current()/bas:ID]) = 1',
    'every $other in //agg:Line satisfies $other/bas:LineAmount/@currency = bas:LineAmount/@currency',
  ],
};

const subtotal = (name: string): Rule => ({
  context: `agg:TaxTotal/agg:TaxSubtotal[normalize-space(agg:TaxCategory/bas:ID) = '${name}']`,
  tests: [
    `xs:decimal(bas:TaxableAmount) = ${sumOf(`//agg:Line[agg:Item/agg:TaxCategory/bas:ID = '${name}']/bas:LineAmount`)}`,
    `xs:decimal(bas:TaxAmount) = ${rounded('xs:decimal(bas:TaxableAmount) * xs:decimal(*/bas:Percent) div 100')}`,
  ],
});

const party = (role: string): Rule => ({
  context: `agg:${role}[agg:Address] | agg:${role}Branch[bas:ID]`,
  tests: ['bas:Name', 'agg:Address/bas:Street', 'agg:Address/bas:Country'].map(present),
});

const detail = (index: number): Rule => ({
  context: `agg:Item/agg:${detailName(index)}[bas:ID] | agg:Allowance[bas:Reason = '${index}']/agg:${detailName(index)}`,
  tests: [present('bas:ID'), 'count(bas:ID) <= 1'],
});

const forbiddenElements: Rule = {
  context: '/inv:Invoice | /inv:CreditNote',
  tests: [
    ...times(700, (n) => {
      const holder = n % 3 === 1 ? PARTIES[n % PARTIES.length] : `Extension${n % 60}`;
      return `not(agg:${n % 10 === 9 ? 'Line' : holder}/bas:Field${n})`;
    }),
    ...times(55, (n) => `not(//bas:Withdrawn${n})`),
  ],
};

const cardinality = (index: number): Rule => ({
  context: `agg:${detailName(index)}[not(bas:Note)] | agg:${detailName(index)}Reference[@kind = 'external']`,
  tests: [`count(bas:${detailName(index)}Code) <= 1`],
});

const codeList = (index: number): Rule => ({
  context: `bas:${detailName(index)}Code[not(@list)] | agg:Classification[@scheme = '${index}']/bas:Code`,
  tests: [inList(40 + index * 18)],
});

/** Three Schematron patterns, with 130 rules and 1,000 assertions in all. */
export const PATTERNS: Record<string, Rule[]> = {
  model: [header, totals, line, ...Object.keys(TAX_RATES).map(subtotal), ...PARTIES.map(party), ...times(46, detail)],
  syntax: [forbiddenElements, ...times(38, cardinality)],
  codes: [
    { context: 'bas:Currency | bas:*[ends-with(name(), "Amount")]/@currency', tests: [inList(180)] },
    { context: 'agg:Address/bas:Country | agg:Origin[bas:ID]/bas:Country', tests: [inList(250)] },
    { context: 'bas:Quantity/@unit | bas:BaseQuantity[. > 0]/@unit', tests: [inList(676)] },
    ...times(31, codeList),
  ],
};
