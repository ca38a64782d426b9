import { GENERATOR, type Generator, generate, type State } from 'astring';
import type * as ESTree from 'estree';
import type { Printed, Span } from '../../runtime/core/places.ts';
import type { Code, Traced } from './estree.ts';

type Print = (this: Generator, node: Traced, state: State) => void;

const TRACED = [
  'CallExpression',
  'ExpressionStatement',
  'VariableDeclaration',
  'ReturnStatement',
  'IfStatement',
  'ForStatement',
  'FunctionDeclaration',
] as const;

interface TracingState extends State {
  readonly generator: { readonly spans: Span[] };
}

function tracing(print: Print): Print {
  return function (node, state) {
    const start = state.output.length;
    print.call(this, node, state);
    const { place = null, routine = null } = node;
    if (place === null && routine === null) return;
    (state as TracingState).generator.spans.push({ start, end: state.output.length, place, routine });
  };
}

/** Objects are constant data, which reads best on one line. */
function objectOnOneLine(this: Generator, { properties }: ESTree.ObjectExpression, state: State): void {
  state.write('{');
  properties.forEach((property, index) => {
    state.write(index === 0 ? '' : ', ');
    this.Property(property as ESTree.Property, state);
  });
  state.write('}');
}

const TRACING_GENERATOR: Generator = {
  ...GENERATOR,
  ObjectExpression: objectOnOneLine,
  ...Object.fromEntries(TRACED.map((type) => [type, tracing(GENERATOR[type] as Print)])),
};

/** The code to print in the place of a string literal, if any. */
export type Substitution = (text: string) => Code | undefined;

function substituting(substitute: Substitution): Partial<Generator> {
  const replacementOf = (node: ESTree.Node): Code | undefined =>
    node.type === 'Literal' && typeof node.value === 'string' ? substitute(node.value) : undefined;
  return {
    Literal(this: Generator, node, state) {
      const code = replacementOf(node) ?? (node as Code);
      (GENERATOR[code.type] as Print).call(this, code as Traced, state);
    },
    Property(this: Generator, node, state) {
      GENERATOR.Property.call(this, replacementOf(node.key) ? { ...node, computed: true } : node, state);
    },
  };
}

export function print(program: ESTree.Program, substitute?: Substitution): Printed {
  const spans: Span[] = [];
  const generator = Object.assign(Object.create(TRACING_GENERATOR), { spans }, substitute && substituting(substitute));
  return { source: generate(program, { generator }), spans };
}
