import { codes, DETAILS, NAMESPACES, PARTIES, TAX_RATES } from './vocabulary.ts';

const CODES = codes(150);
const CATEGORIES = Object.keys(TAX_RATES);

const basic = (name: string, value: unknown, attributes = '') => `<bas:${name}${attributes}>${value}</bas:${name}>`;
const aggregate = (name: string, ...parts: string[]) => `<agg:${name}>\n${parts.join('\n')}\n</agg:${name}>`;
const amount = (name: string, cents: number) => basic(name, (cents / 100).toFixed(2), ' currency="EU"');
const category = (name: string) => aggregate('TaxCategory', basic('ID', name), basic('Percent', TAX_RATES[name]));
const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);

function party(role: string, index: number): string {
  const address = aggregate('Address', basic('Street', `${index + 1} Mill Lane`), basic('Country', CODES[index * 20]));
  return aggregate(role, basic('ID', `P-${index}`), basic('Name', `${role} Ltd`), address);
}

function lineElement({ number, quantity, price, cents, taxCategory }): string {
  // One line in twenty has a unit that is in no code list.
  const unit = number % 20 === 7 ? 'box' : CODES[number % CODES.length];
  const details = DETAILS.map((name, index) =>
    aggregate(name, basic('ID', `${name}-${number}`), basic(`${name}Code`, CODES[(number + index) % 40])),
  );
  return aggregate(
    'Line',
    basic('ID', number),
    basic('Quantity', quantity, ` unit="${unit}"`),
    amount('LineAmount', cents),
    aggregate('Item', basic('Name', `Article ${number}`), category(taxCategory), ...details),
    aggregate('Price', amount('PriceAmount', price)),
  );
}

/** An invoice whose sums are right, with a few faults for the rules to report. */
export function generateInvoice(lineCount: number): string {
  const lines = Array.from({ length: lineCount }, (_, index) => {
    const [quantity, price] = [1 + (index % 12), 99 + ((index * 7919) % 20000)];
    return { number: index + 1, quantity, price, cents: quantity * price, taxCategory: CATEGORIES[index % 3] };
  });
  const subtotals = CATEGORIES.map((name) => {
    const taxable = total(lines.filter((line) => line.taxCategory === name).map(({ cents }) => cents));
    return { name, taxable, tax: Math.round((taxable * TAX_RATES[name]) / 100) };
  });
  const net = total(subtotals.map(({ taxable }) => taxable));
  const tax = total(subtotals.map((subtotal) => subtotal.tax));
  const subtotalElements = subtotals.map((each) =>
    aggregate('TaxSubtotal', amount('TaxableAmount', each.taxable), amount('TaxAmount', each.tax), category(each.name)),
  );
  const parts = [
    basic('ID', `INV-${lineCount}`),
    basic('IssueDate', '2024-03-01'),
    basic('DueDate', '2024-03-31'),
    basic('Currency', 'EU'),
    aggregate('Extension3', basic('Field3', 'one that the rules forbid')),
    ...PARTIES.map(party),
    aggregate('TaxTotal', amount('TaxAmount', tax), ...subtotalElements),
    aggregate('Totals', amount('NetAmount', net), amount('PayableAmount', net + tax)),
    ...lines.map(lineElement),
  ];
  return `<inv:Invoice ${NAMESPACES}>\n${parts.join('\n')}\n</inv:Invoice>\n`;
}
