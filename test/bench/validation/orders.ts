const STATUSES = ['open', 'packed', 'shipped'];
const GOODS = ['Oak shelf, 80 cm', 'Brass hinge', 'Linseed oil, one litre', 'Wood screws, box of 200', 'Sanding block'];

const padded = (number: number, digits: number) => String(number).padStart(digits, '0');

function line(number: number): string {
  return `
    <line sku="WD-${padded(number % 10_000, 4)}">
      <description>${GOODS[number % GOODS.length]}</description>
      <quantity>${1 + (number % 40)}</quantity>
      <price>${number % 500}.${padded(number % 100, 2)}</price>
    </line>`;
}

function order(number: number): string {
  const day = `2024-${padded(1 + (number % 12), 2)}-${padded(1 + (number % 29), 2)}`;
  const contact =
    number % 3 ? `<email>buyer${number}@example.org</email>` : `<site>http://example.org/${number}</site>`;
  const lines = Array.from({ length: 1 + (number % 6) }, (_, index) => line(number * 7 + index));
  return `
  <order id="o${number}" status="${STATUSES[number % STATUSES.length]}"${number % 2 ? ' paid="true"' : ''}>
    <placed>${day}T${padded(number % 24, 2)}:${padded(number % 60, 2)}:00Z</placed>
    <due>${day}</due>
    <customer>
      <name>Buyer ${number}</name>
      <street>${number % 300} Mill Lane</street>
      <city>Town ${number % 50}</city>
      ${contact}
    </customer>${lines.join('')}${number % 4 ? '' : '\n    <note>Leave it with the neighbours.</note>'}
  </order>`;
}

/** A document of about that many bytes, valid by orders.xsd. Nearly every element has a value to check. */
export function ordersDocument(size: number): string {
  const orders = [];
  for (let length = 0; length < size; length += orders.at(-1).length) orders.push(order(orders.length));
  return `<orders xmlns="urn:orders">${orders.join('')}\n</orders>\n`;
}
