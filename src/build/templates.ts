import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Node, parse, type TaggedTemplateExpression } from 'acorn';
import { transformSync } from 'esbuild';
import { parseTemplate } from '../compiler/emit/parse-template.ts';
import { sourceOfTemplate } from '../compiler/emit/template.ts';
import { PACKAGE_ROOT } from './package.ts';

// The emitter's code templates are parsed when the package is built, so that a prepare need not load acorn.

export const TEMPLATE_PARSER = /emit.parse-template\.ts$/;

function* templatesIn(part: unknown): Generator<string> {
  if (typeof part !== 'object' || part === null) return;
  if ((part as Node).type === 'TaggedTemplateExpression') {
    const { tag, quasi } = part as TaggedTemplateExpression;
    const text = quasi.quasis.map(({ value }) => value.cooked as string);
    if (tag.type === 'Identifier' && (tag.name === 'js' || tag.name === 'statement'))
      yield sourceOfTemplate(text, tag.name);
  }
  for (const child of Object.values(part)) yield* templatesIn(child);
}

function allTemplates(): string[] {
  const root = join(PACKAGE_ROOT, 'src');
  const names = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.ts'));
  const sources = names.map((name) => readFileSync(join(root, name), 'utf8'));
  return sources
    .filter((source) => source.includes("/template.ts'"))
    .map((source) =>
      parse(transformSync(source, { loader: 'ts' }).code, { ecmaVersion: 'latest', sourceType: 'module' }),
    )
    .flatMap((module) => [...templatesIn(module)]);
}

/** The text of a module that stands in for the one that `TEMPLATE_PARSER` matches. */
export function templateTable(): string {
  const withoutOffsets = (key: string, value: unknown): unknown =>
    key === 'start' || key === 'end' ? undefined : value;
  const entries = allTemplates()
    .sort()
    .map((source) => [source, JSON.stringify(parseTemplate(source), withoutOffsets)]);
  return `const PARSED = ${JSON.stringify(Object.fromEntries(entries))};
    export function parseTemplate(source) { return JSON.parse(PARSED[source]); }`;
}

export const TEMPLATE_PLUGIN = { name: 'templates', load: { filter: { id: TEMPLATE_PARSER }, handler: templateTable } };
