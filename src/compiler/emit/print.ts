import { GENERATOR, type Generator, generate, type State } from 'astring';
import type * as ESTree from 'estree';
import type { SourceLocation } from '../../runtime/errors.ts';
import type { Traced } from './estree.ts';

/** A stretch of generated code, by offsets, and what it was compiled from. */
export interface Span {
  readonly start: number;
  readonly end: number;
  readonly place: SourceLocation | null;
  /** The description of the routine that it declares. */
  readonly routine: string | null;
}

export interface Printed {
  readonly source: string;
  /** Inner spans come before those that enclose them. */
  readonly spans: readonly Span[];
}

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

export function print(program: ESTree.Program): Printed {
  const spans: Span[] = [];
  const generator: Generator = Object.assign(Object.create(TRACING_GENERATOR), { spans });
  return { source: generate(program, { generator }), spans };
}
