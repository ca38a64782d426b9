import { parse } from 'acorn';
import type { Code, Statement } from './estree.ts';

// Code templates: JavaScript with holes for ESTree, never for text. Each is parsed once.

/** A list fills a hole that stands for a statement, an argument or an array element. */
type Filling = Code | readonly Code[] | readonly Statement[];
type Instantiate = (fillings: readonly Filling[]) => unknown;
type Parsed = { readonly type?: string; readonly [key: string]: unknown };

const templates = new WeakMap<TemplateStringsArray, Instantiate>();

/** An expression. */
export function js(text: TemplateStringsArray, ...fillings: Filling[]): Code {
  return templateFor(text, 'expression')(fillings) as Code;
}

/** One statement. */
export function statement(text: TemplateStringsArray, ...fillings: Filling[]): Statement {
  return templateFor(text, 'statement')(fillings) as Statement;
}

function templateFor(text: TemplateStringsArray, form: 'expression' | 'statement'): Instantiate {
  let template = templates.get(text);
  if (template === undefined) {
    const source = text.reduce((joined, part, index) => `${joined}$${index - 1}${part}`);
    const options = { ecmaVersion: 2022, allowReturnOutsideFunction: true } as const;
    const [parsed] = parse(form === 'expression' ? `(${source})` : source, options).body;
    const root = (
      form === 'expression' && parsed.type === 'ExpressionStatement' ? parsed.expression : parsed
    ) as object;
    // The root is always made afresh, since its user may give it a place.
    template = compile(root) ?? (() => ({ ...root }));
    templates.set(text, template);
  }
  return template;
}

function holeNumber(node: Parsed | null): number | undefined {
  return node?.type === 'Identifier' && (node.name as string).startsWith('$')
    ? Number((node.name as string).slice(1))
    : undefined;
}

/** Null for a part without holes, which all instances share. */
function compile(part: unknown): Instantiate | null {
  if (typeof part !== 'object' || part === null) return null;
  if (Array.isArray(part)) return compileList(part);
  const node = part as Parsed;
  const hole = holeNumber(node);
  if (hole !== undefined) return (fillings) => fillings[hole];
  const open = Object.keys(node).flatMap((key) => {
    const instantiate = compile(node[key]);
    return instantiate === null ? [] : [{ key, instantiate }];
  });
  if (open.length === 0) return null;
  const { start: _start, end: _end, ...fixed } = node;
  return (fillings) => {
    const instance: Record<string, unknown> = Object.assign({}, fixed);
    for (const { key, instantiate } of open) instance[key] = instantiate(fillings);
    return instance;
  };
}

function compileList(list: readonly (Parsed | null)[]): Instantiate | null {
  const elements = list.map((element): Instantiate | null => {
    const hole = element?.type === 'ExpressionStatement' ? holeNumber(element.expression as Parsed) : undefined;
    return hole === undefined ? compile(element) : (fillings) => fillings[hole];
  });
  if (elements.every((element) => element === null)) return null;
  return (fillings) => {
    const instance: unknown[] = [];
    for (let index = 0; index < list.length; index++) {
      const filled = elements[index]?.(fillings) ?? list[index];
      if (Array.isArray(filled)) for (const each of filled) instance.push(each);
      else instance.push(filled);
    }
    return instance;
  };
}
