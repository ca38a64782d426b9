import { ATTRIBUTE, ELEMENT } from '../../runtime/tree/node.ts';
import type { NodeTest } from '../../runtime/values/sequence-type.ts';
import { kindsOnAxis } from '../analyse/paths.ts';
import type { Axis, Node } from '../ir/nodes.ts';
import { ANY_COUNT, hasOnly, isAtMostOne, itemTypeOf, Kind, NODES, OPTIONAL, staticType } from '../ir/static-type.ts';
import { loopOver } from './derived-forms.ts';
import type { Emitter } from './emitter.ts';
import { allOf, type Code, ifStatement, literal, NULL, TRUE } from './estree.ts';
import type { Forms, FormsByKind } from './forms.ts';
import { isPlainTest, nodeMatches, testedName } from './node-tests.ts';
import { js, statement } from './template.ts';

/** A walk along links: where it starts, and how it gets from one node to the next. */
type Walk = (emitter: Emitter, origin: Code, node: Code) => { readonly start: Code; readonly advance: Code };

const ancestors = (start: Code, node: Code) => ({ start, advance: js`${node}.parent` });

const NODE_WALKS: Readonly<Partial<Record<Axis, Walk>>> = {
  child: (_, origin, node) => ({ start: js`${origin}.first`, advance: js`${node}.next` }),
  descendant: (emitter, origin, node) => ({
    start: js`${origin}.first`,
    advance: emitter.runtime('nextDescendant', node, origin),
  }),
  'descendant-or-self': (emitter, origin, node) => ({
    start: origin,
    advance: emitter.runtime('nextDescendant', node, origin),
  }),
  'following-sibling': (_, origin, node) => ({ start: js`${origin}.next`, advance: js`${node}.next` }),
  following: (emitter, origin, node) => ({
    start: emitter.runtime('firstFollowing', origin),
    advance: emitter.runtime('nextDescendant', node, NULL),
  }),
  ancestor: (_, origin, node) => ancestors(js`${origin}.parent`, node),
  'ancestor-or-self': (_, origin, node) => ancestors(origin, node),
  'preceding-sibling': (_, origin, node) => ({ start: js`${origin}.previous`, advance: js`${node}.previous` }),
  preceding(emitter, origin) {
    const axis = emitter.hold(js`new ${emitter.constants.runtime('PrecedingAxis')}(${origin})`, 'axis');
    return { start: js`${axis}.advance()`, advance: js`${axis}.advance()` };
  },
};

/** Walks that meet only elements, the origin aside, and so make no text nodes. */
const ELEMENT_WALKS: Readonly<Partial<Record<Axis, Walk>>> = {
  child: (_, origin, node) => ({ start: js`${origin}.firstElement`, advance: js`${node}.nextElement` }),
  descendant: (emitter, origin, node) => ({
    start: js`${origin}.firstElement`,
    advance: emitter.runtime('nextDescendantElement', node, origin),
  }),
  'descendant-or-self': (emitter, origin, node) => ({
    start: origin,
    advance: emitter.runtime('nextDescendantElement', node, origin),
  }),
  'following-sibling': (_, origin, node) => ({ start: js`${origin}.nextElement`, advance: js`${node}.nextElement` }),
  'preceding-sibling': (_, origin, node) => ({
    start: js`${origin}.previousElement`,
    advance: js`${node}.previousElement`,
  }),
};

function originOf(emitter: Emitter, { origin }: Node<'step'>): Code {
  return emitter.valueAs(origin, itemTypeOf(origin.type));
}

/** Emits `take` for a node of the axis if it passes the test. */
function takeMatching(
  emitter: Emitter,
  step: Node<'step'>,
  node: Code,
  kinds: number,
  take: (node: Code) => void,
): void {
  const matches = nodeMatches(emitter, node, step.test, kinds);
  if (matches === TRUE) take(node);
  else
    emitter.add(
      ifStatement(
        matches,
        emitter.block(() => take(node)),
      ),
    );
}

const WALKED: Forms<Node<'step'>> = {
  each(emitter, step, { take }) {
    const { axis, test } = step;
    const origin = emitter.hold(originOf(emitter, step), 'node');
    const elementWalk = test.nodeKind === ELEMENT ? ELEMENT_WALKS[axis] : undefined;
    const self = axis === 'descendant-or-self' ? step.origin.type.kinds : 0;
    const kinds = elementWalk ? Kind.element | self : kindsOnAxis(axis, step.origin.type);
    const node = emitter.names.fresh('node');
    const { start, advance } = (elementWalk ?? (NODE_WALKS[axis] as Walk))(emitter, origin, node);
    const type = itemTypeOf(step.type);
    const body = emitter.block(() => takeMatching(emitter, step, node, kinds, (code) => take({ code, type })));
    emitter.add(statement`for (let ${node} = ${start}; ${node} !== null; ${node} = ${advance}) { ${body} }`);
  },
};

// The commonest steps have functions in the runtime for where no loop is fused, which keeps large programs small.

const ALL_CHILDREN: Forms<Node<'step'>> = {
  ...WALKED,
  value: (emitter, step) => ({ code: emitter.runtime('childNodes', originOf(emitter, step)), type: step.type }),
  first: (emitter, step) => js`${originOf(emitter, step)}.first`,
};

const ELEMENT_CHILDREN: Forms<Node<'step'>> = {
  ...WALKED,
  first: (emitter, step) => js`${originOf(emitter, step)}.firstElement`,
};

const NAMED_CHILDREN: Forms<Node<'step'>> = {
  ...WALKED,
  value: (emitter, step) => ({
    code: emitter.runtime('childrenNamed', originOf(emitter, step), literal(testedName(step.test))),
    type: step.type,
  }),
  first: (emitter, step) => emitter.runtime('firstChildNamed', originOf(emitter, step), literal(testedName(step.test))),
};

function childForms(test: NodeTest): Forms<Node<'step'>> {
  if (test.nodeKind === null) return ALL_CHILDREN;
  if (test.nodeKind !== ELEMENT || !isPlainTest(test)) return WALKED;
  if (testedName(test) !== null) return NAMED_CHILDREN;
  return test.localName === null && test.namespaceURI === null ? ELEMENT_CHILDREN : WALKED;
}

function ownedNodes(emitter: Emitter, step: Node<'step'>): Code {
  const origin = originOf(emitter, step);
  return step.axis === 'attribute' ? js`${origin}.attributeNodes()` : js`${origin}.namespaceNodes()`;
}

/** The attribute and namespace axes. */
const OWNED: Forms<Node<'step'>> = {
  each(emitter, step, { take }) {
    const kinds = step.axis === 'attribute' ? Kind.attribute : Kind.namespace;
    const type = itemTypeOf(step.type);
    loopOver(emitter, { code: ownedNodes(emitter, step), type: staticType(kinds, ANY_COUNT) }, (item) =>
      takeMatching(emitter, step, emitter.hold(item.code, 'node'), kinds, (code) => take({ code, type })),
    );
  },
};

const ALL_OWNED: Forms<Node<'step'>> = {
  value: (emitter, step) => ({ code: ownedNodes(emitter, step), type: step.type }),
};

/** The name that a step on the attribute axis asks for, if that is all it asks. */
export function attributeNameOf({ axis, test }: Node<'step'>): Code | null {
  const name = axis === 'attribute' && test.nodeKind === ATTRIBUTE && isPlainTest(test) ? testedName(test) : null;
  return name === null ? null : literal(name);
}

export function attributeValue(emitter: Emitter, step: Node<'step'>): Code {
  return js`${originOf(emitter, step)}.attributeValue(${attributeNameOf(step) as Code})`;
}

const NAMED_ATTRIBUTE: Forms<Node<'step'>> = {
  value: (emitter, step) => ({
    code: js`${originOf(emitter, step)}.attributeNamed(${attributeNameOf(step) as Code})`,
    type: step.type,
  }),
  test: (emitter, step) => js`${attributeValue(emitter, step)} !== null`,
};

const NAMED_DESCENDANTS: Forms<Node<'step'>> = {
  value: (emitter, step) => ({
    code: js`${originOf(emitter, step)}.descendantsNamed(${literal(testedName(step.test))})`,
    type: step.type,
  }),
};

/** The node on the self or parent axis, and the condition that it is there and passes the test. */
function onlyCandidate(emitter: Emitter, step: Node<'step'>): { readonly node: Code; readonly matches: Code } {
  const origin = originOf(emitter, step);
  const node = emitter.hold(
    step.axis === 'self' ? origin : js`${origin}.parent`,
    step.axis === 'self' ? 'node' : 'parent',
  );
  const matches = nodeMatches(emitter, node, step.test, kindsOnAxis(step.axis, step.origin.type));
  return { node, matches: step.axis === 'self' ? matches : allOf([js`${node} !== null`, matches]) };
}

const SINGLE: Forms<Node<'step'>> = {
  value(emitter, step) {
    const { node, matches } = onlyCandidate(emitter, step);
    const isUntested = matches === TRUE || step.test.nodeKind === null;
    return { code: isUntested ? node : js`${matches} ? ${node} : null`, type: step.type };
  },
  test: (emitter, step) => onlyCandidate(emitter, step).matches,
  each(emitter, step, { take }) {
    const { node, matches } = onlyCandidate(emitter, step);
    const item = { code: node, type: itemTypeOf(step.type) };
    if (matches === TRUE) take(item);
    else
      emitter.add(
        ifStatement(
          matches,
          emitter.block(() => take(item)),
        ),
      );
  },
};

const NOTHING: Forms<Node<'step'>> = {
  value: (emitter, step) => ({ code: emitter.value(step.origin).code, type: staticType(0, OPTIONAL) }),
};

function stepForms(step: Node<'step'>): Forms<Node<'step'>> {
  const { axis, test } = step;
  if (step.type.kinds === 0) return NOTHING;
  if (axis === 'child') return childForms(test);
  if (axis === 'self' || axis === 'parent') return SINGLE;
  if (axis === 'attribute' || axis === 'namespace') {
    if (attributeNameOf(step) !== null) return NAMED_ATTRIBUTE;
    return isPlainTest(test) && test.localName === null && test.namespaceURI === null ? ALL_OWNED : OWNED;
  }
  const isIndexed =
    axis === 'descendant' && test.nodeKind === ELEMENT && isPlainTest(test) && testedName(test) !== null;
  return isIndexed ? NAMED_DESCENDANTS : WALKED;
}

export const pathForms = {
  step: stepForms,
  documentOrder: {
    value(emitter, { operand, type }) {
      if (isAtMostOne(operand.type)) return emitter.value(operand);
      const sort = hasOnly(operand.type, NODES) ? 'inDocumentOrder' : 'pathResult';
      return { code: emitter.runtime(sort, emitter.valueAs(operand, operand.type)), type };
    },
  },
} satisfies Partial<FormsByKind>;
