import type { Code, Statement } from './estree.ts';
import { parseTemplate } from './parse-template.ts';
import { SHAPES } from './shapes.ts';

// Code templates: JavaScript with holes for ESTree, never for text. Each is parsed once.

/** A list fills a hole that stands for a statement, an argument or an array element. */
type Filling = Code | readonly Code[] | readonly Statement[];
type Form = 'js' | 'statement';
type Instantiate = (fillings: readonly Filling[]) => unknown;
type Parsed = { readonly type?: string; readonly [key: string]: unknown };

const templates = new WeakMap<TemplateStringsArray, Instantiate>();

/** An expression. */
export function js(text: TemplateStringsArray, ...fillings: Filling[]): Code {
  return templateFor(text, 'js')(fillings) as Code;
}

/** One statement. */
export function statement(text: TemplateStringsArray, ...fillings: Filling[]): Statement {
  return templateFor(text, 'statement')(fillings) as Statement;
}

/** Its holes are the names `$0`, `$1` and so on. */
export function sourceOfTemplate(text: readonly string[], form: Form): string {
  const source = text.reduce((joined, part, index) => `${joined}$${index - 1}${part}`);
  return form === 'js' ? `(${source})` : source;
}

function templateFor(text: TemplateStringsArray, form: Form): Instantiate {
  let template = templates.get(text);
  if (template === undefined) {
    const parsed = parseTemplate(sourceOfTemplate(text, form));
    template = compile(form === 'js' ? parsed.expression : parsed);
    templates.set(text, template);
  }
  return template;
}

function holeNumber(node: Parsed | null): number | undefined {
  return node?.type === 'Identifier' && (node.name as string).startsWith('$')
    ? Number((node.name as string).slice(1))
    : undefined;
}

function compile(part: unknown): Instantiate {
  if (typeof part !== 'object' || part === null) return () => part;
  if (Array.isArray(part)) return compileList(part);
  const { start: _start, end: _end, ...node } = part as Parsed;
  const hole = holeNumber(node);
  if (hole !== undefined) return (fillings) => fillings[hole];
  const parts = Object.entries(node).map(([key, value]) => [key, compileShared(value)] as const);
  const shape = SHAPES[node.type as string];
  if (shape !== undefined) return shape(Object.fromEntries(parts));
  return (fillings) => {
    const instance: Record<string, unknown> = {};
    for (const [key, instantiate] of parts) instance[key] = instantiate(fillings);
    return instance;
  };
}

function hasHole(part: unknown): boolean {
  if (typeof part !== 'object' || part === null) return false;
  return holeNumber(part as Parsed) !== undefined || Object.values(part).some(hasHole);
}

/** All instances share a part without holes. Only the root is always made afresh, since its user may give it a place. */
function compileShared(part: unknown): Instantiate {
  if (hasHole(part)) return compile(part);
  const shared = compile(part)([]);
  return () => shared;
}

function compileList(list: readonly (Parsed | null)[]): Instantiate {
  const elements = list.map((element) => {
    const isHole = element?.type === 'ExpressionStatement' && holeNumber(element.expression as Parsed) !== undefined;
    return compileShared(isHole ? element.expression : element);
  });
  if (elements.length === 1) {
    const [only] = elements;
    return (fillings) => {
      const filled = only(fillings);
      return Array.isArray(filled) ? filled : [filled];
    };
  }
  return (fillings) => {
    const instance: unknown[] = [];
    for (let index = 0; index < elements.length; index++) {
      const filled = elements[index](fillings);
      if (Array.isArray(filled)) for (const each of filled) instance.push(each);
      else instance.push(filled);
    }
    return instance;
  };
}
