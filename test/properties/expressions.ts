import fc from 'fast-check';
import { form, pick } from './forms.ts';

// Generators of documents, and of expressions that mostly have the types that their operators want.

const NAME = pick('a', 'b', 'c');
const TEXT = pick('1', '2', '3', '2.5', '0');

function element(depth) {
  const attributes = fc
    .subarray(['x', 'y'])
    .chain((names) => fc.tuple(...names.map((name) => form` ${fc.constant(name)}="${TEXT}"`)));
  const child = depth === 0 ? TEXT : fc.oneof({ arbitrary: element(depth - 1), weight: 5 }, TEXT, pick('<!--7-->'));
  const children = fc.array(child, { minLength: 1, maxLength: depth === 0 ? 1 : 4 });
  return fc
    .tuple(NAME, attributes, children)
    .map(([name, own, content]) => `<${name}${own.join('')}>${content.join('')}</${name}>`);
}

export const DOCUMENT = element(3);

const AXIS = pick(
  ...['', '', '', './/', 'descendant::', 'descendant-or-self::', 'self::', 'parent::', 'ancestor::'],
  ...['ancestor-or-self::', 'following-sibling::', 'preceding-sibling::', 'following::', 'preceding::'],
);
const STEP = fc.oneof(
  { arbitrary: form`${AXIS}${pick('a', 'b', 'c', '*', '*', 'node()', 'text()')}`, weight: 4 },
  pick('@x', '@y', '@*', '.', '..'),
);
const COMPARISON = pick('=', '=', '=', '!=', '<', '>=');

/** Each kind of expression, by the kinds one level down. `$n` holds nodes, `$o` one node and `$i` an integer. */
function deeper({ nodes, number, string, boolean, any }, hasFLWOR) {
  const predicate = fc.oneof(
    boolean,
    nodes,
    pick('1', '2', 'last()', '$i', 'if ($i = 2) then 1 else 2e0', 'position() = 2', 'position() < last()'),
  );
  const withChoices = (kind, forms) => [
    kind,
    ...forms,
    form`(if (${boolean}) then ${kind} else ${kind})`,
    form`(let $n := ${nodes} return ${kind})`,
    form`(let $i := count(${nodes}) return ${kind})`,
  ];
  const queryForms = hasFLWOR
    ? [
        form`(for $o in ${nodes} where ${string} = ${string} return ${any})`,
        form`(for $o at $i in ${nodes} order by ${string} descending return ${any})`,
        form`(for $o in ${nodes} let $k := ${string} group by $k return (count($o), $k))`,
        form`<e k="{${string}}">{${number}}<f>{${string}}</f></e>`,
        form`data(document { <e>{${string}}</e>, ${number} })`,
        form`local:twice(${any})`,
        form`local:climb(head((${nodes}, $o)), $i)`,
      ]
    : [];
  return {
    nodes: fc.oneof(
      ...withChoices(nodes, [
        form`${nodes}/${STEP}`,
        form`${nodes}/(${nodes})`,
        form`${nodes}//${pick('a', 'b', '*', '@x', 'text()')}`,
        form`${nodes}//${NAME}[${predicate}]`,
        form`${STEP}[${predicate}]`,
        form`(${nodes})[${predicate}]`,
        form`(${nodes})[${pick('@x', '@*', 'a', '.')} = ${pick('$o/@x', '$o/@*', '$n', 'string($i)')}]`,
        form`(${nodes} ${pick('|', '|', 'intersect', 'except', ',', '!')} ${nodes})`,
        form`(${STEP} | ${STEP} | ${STEP})`,
        form`(for $o in ${nodes} return ${nodes})`,
        form`${pick('head', 'tail', 'reverse')}(${nodes})`,
      ]),
    ),
    number: fc.oneof(
      ...withChoices(number, [
        form`count(${any})`,
        form`sum((${nodes})/@x)`,
        form`number(head(${nodes}))`,
        form`string-length(${string})`,
        form`(${number} ${pick('+', '-', '*')} ${number})`,
        form`${pick('-', 'abs', 'round')}(${number})`,
      ]),
    ),
    string: fc.oneof(
      ...withChoices(string, [
        form`${pick('string', 'name')}(head(${nodes}))`,
        form`string(${number})`,
        form`concat(${string}, ${number})`,
        form`string-join(${any}, ${pick('""', '"-"')})`,
      ]),
    ),
    boolean: fc.oneof(
      ...withChoices(boolean, [
        form`(${nodes} ${COMPARISON} ${fc.oneof(nodes, string)})`,
        form`((${nodes})/@x ${COMPARISON} ${number})`,
        form`(${number} ${COMPARISON} ${number})`,
        form`(${fc.oneof(boolean, nodes)} ${pick('and', 'or')} ${fc.oneof(boolean, nodes)})`,
        form`${pick('not', 'boolean', 'exists', 'empty')}(${nodes})`,
        form`(${pick('some', 'every')} $o in ${nodes} satisfies ${boolean})`,
        form`(${any} instance of ${pick('element()', 'node()*', 'xs:integer?', 'xs:double+', 'attribute(x)?')})`,
      ]),
    ),
    any: fc.oneof(
      nodes,
      number,
      string,
      boolean,
      form`(${any}, ${any})`,
      form`(for $o in ${nodes} return ${any})`,
      ...queryForms,
    ),
  };
}

/** A generator for each kind of expression, nested at most that deep. */
export function kindsOfExpression(deepest, hasFLWOR) {
  const nodes = fc.oneof(STEP, pick('$n', '$o', '$o/*', '$o/@x', '../*', '//a', '//b', '/*', '/*/*', '//*'));
  const number = pick('0', '1', '2', '1.5', '2e0', '$i', 'position()');
  let kinds = {
    nodes,
    number,
    string: pick('"1"', '"2"', '""', 'string($o/@x)'),
    boolean: pick('true()', 'false()'),
    any: nodes,
  };
  for (let depth = 0; depth < deepest; depth++) kinds = deeper(kinds, hasFLWOR);
  return kinds;
}

function expression(hasFLWOR) {
  const body = fc.oneof(...Object.values(kindsOfExpression(4, hasFLWOR)));
  return form`let $n := //b, $i := count(/*/*) return for $o in (/*, /*/*) return $o ! (${body})`;
}

export const XPATH = expression(false);

export const XQUERY = form`
  declare function local:twice($items) { $items, $items };
  declare function local:climb($node, $steps as xs:integer) as node()? {
    if ($steps le 0) then $node else local:climb($node/.., $steps - 1)
  };
  ${expression(true)}`;
