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

/** Collects the text, and the spans with it. astring hands it back to the generator as `state.output`. */
class Recording {
  source = '';
  readonly spans: Span[] = [];

  write(text: string): void {
    this.source += text;
  }
}

function tracing(print: Print): Print {
  return function (node, state) {
    const recording = state.output as unknown as Recording;
    const start = recording.source.length;
    print.call(this, node, state);
    const { place = null, routine = null } = node;
    if (place === null && routine === null) return;
    recording.spans.push({ start, end: recording.source.length, place, routine });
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
  const recording = new Recording();
  const generator = substitute ? { ...TRACING_GENERATOR, ...substituting(substitute) } : TRACING_GENERATOR;
  generate(program, { generator, output: recording as never });
  // Reading a character makes V8 join the pieces, which it would otherwise keep one by one.
  recording.source.charCodeAt(0);
  return recording;
}

/** One text of the parts of a program. */
export function joinPrinted(parts: readonly Printed[]): Printed {
  const spans: Span[] = [];
  let offset = 0;
  for (const part of parts) {
    for (const { start, end, place, routine } of part.spans)
      spans.push({ start: offset + start, end: offset + end, place, routine });
    offset += part.source.length;
  }
  return { source: parts.map(({ source }) => source).join(''), spans };
}
