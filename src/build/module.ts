import type { RuntimeExport } from '../compiler/emit/constants.ts';
import type { Emitted } from '../compiler/emit/emit.ts';
import { json, literal } from '../compiler/emit/estree.ts';
import { Numbering } from '../compiler/emit/numbering.ts';
import { joinPrinted, print, type Substitution } from '../compiler/emit/print.ts';
import { js } from '../compiler/emit/template.ts';
import type { Printed } from '../runtime/core/places.ts';
import { recipeOf } from '../schema/recipe.ts';
import type { ModuleData, StoredValue } from './linked/stored.ts';
import { storePlaces } from './places.ts';
import { Relocation } from './relocation.ts';
import { type SourceMap, sourceMapOf } from './source-map.ts';
import { storeDocuments, ValueStore } from './storing.ts';
import type { Translation } from './translation.ts';

/** How a module's first line starts, by which `xjit compile` knows the files that it may replace. */
export const HEADING = '// Compiled by xjit';

const COMPILING: readonly RuntimeExport[] = [
  'dynamicExpression',
  'expressionOrNothing',
  'fnLoadXQueryModule',
  'fnTransform',
];

/** The names that a module takes from each entry point of the runtime. The last two are large, and seldom needed. */
export type Needs = Readonly<Record<'runtime' | 'runtime-compiler' | 'runtime-schema', readonly string[]>>;

/**
 * Where a module will be: at a URL, beside its source, or somewhere in an application's bundle, where relative URIs
 * can only be taken from the page or the working directory.
 */
export type Placement = URL | 'beside' | 'bundled';

export interface ModuleText {
  readonly code: string;
  sourceMap(): SourceMap;
}

/** The text of a module, but for the lines that get it what it needs. Each program is as a prepare would load it. */
export class Module {
  readonly needs: Needs;
  private readonly translation: Translation;
  private readonly relocation: Relocation;
  private readonly values = new ValueStore();
  private readonly programs: readonly { readonly printed: Printed; readonly fields: string }[];

  constructor(translation: Translation) {
    this.translation = translation;
    this.relocation = new Relocation(translation);
    const emitted = translation.programs.concat(translation.inHeap ?? []);
    this.programs = emitted.map((program) => this.printProgram(program));
    const used = new Set<string>(emitted.flatMap(({ imports }) => [...imports]));
    if (translation.stripsSources) used.add('stripSources');
    this.needs = {
      runtime: [...used, `link${translation.language}`, 'newDynamicContext', 'parseXML'].sort(),
      'runtime-compiler': COMPILING.some((name) => used.has(name)) ? ['newCompiler'] : [],
      'runtime-schema': translation.schema === null ? [] : ['schemaSupport'],
    };
  }

  /** `prelude` declares each name in `needs`. */
  text(prelude: string, placement: Placement): ModuleText {
    const { language, texts } = this.translation;
    const url = placement instanceof URL ? placement.href : null;
    let code = `${HEADING} from ${language}. Do not edit.\n${prelude}\n`;
    const located = this.programs.map(({ printed }, index) => {
      code += `\nconst program${index + 1} = [() => new Error(),\nfunction (runtime, captured, locate) {\n`;
      const offset = code.length;
      code += `${printed.source}},\n() => new Error()];\n`;
      return { offset, spans: printed.spans };
    });
    const programs = this.programs.map(({ fields }, index) => `{ code: program${index + 1}, ${fields} }`);
    const usualCount = this.translation.programs.length;
    const fields = [
      ...(placement === 'bundled' ? [] : ['url: import.meta.url']),
      ...Object.entries(this.data(url)).map(([key, value]) => `${key}: ${json(value)}`),
      ...(this.translation.stripsSources ? ['stripSources'] : []),
      ...this.needs['runtime-compiler'],
      ...this.needs['runtime-schema'],
      `programs: [${programs.slice(0, usualCount).join(', ')}]`,
      ...programs.slice(usualCount).map((program) => `inHeap: ${program}`),
    ];
    code += `\nexport default link${language}({\n${fields.map((field) => `  ${field},\n`).join('')}});\n`;
    code += 'export { newDynamicContext, parseXML };\n';
    return { code, sourceMap: () => sourceMapOf(code, located, texts, url ?? this.relocation.anchor) };
  }

  /** The text with imports of the installed runtime. */
  linkedText(placement: Placement, specifierOf = (entry: string): string => `xjit/${entry}`): ModuleText {
    return this.text(importsOf(this.needs, specifierOf), placement);
  }

  private printProgram({ parts, captured, imports }: Emitted) {
    const references = new Numbering<string>();
    const substitute: Substitution = (text) => {
      const reference = this.relocation.relative(text);
      return reference === undefined ? undefined : js`captured[${literal(captured.length + references.of(reference))}]`;
    };
    const printed = joinPrinted(parts.map((tree) => print(tree, substitute)));
    const values: StoredValue[] = [
      ...captured.map((value) => this.values.store(value)),
      ...references.values.map((reference) => ({ kind: 'uri', reference }) as const),
    ];
    const places = JSON.stringify(storePlaces(printed, this.relocation));
    const fields = `runtime: { ${[...imports].sort().join(', ')} }, captured: ${json(values)}, places: ${json(places)}`;
    return { printed, fields };
  }

  private data(url: string | null): ModuleData {
    const { translation, relocation } = this;
    const { limits, isSecure, optimises, validator } = translation.preparation.settings;
    return {
      source: relocation.sourceFrom(url),
      limits: { ...limits },
      isSecure,
      optimises,
      schema: translation.schema && recipeOf(translation.schema),
      validates: validator !== null,
      documents: storeDocuments(translation, relocation),
      trees: this.values.trees(relocation),
    };
  }
}

export function importOf(names: readonly string[], specifier: string): string {
  return `import { ${names.join(', ')} } from ${json(specifier)};`;
}

export function importsOf(needs: Needs, specifierOf: (entry: string) => string): string {
  const needed = Object.entries(needs).filter(([, names]) => names.length > 0);
  return needed.map(([entry, names]) => importOf(names, specifierOf(entry))).join('\n');
}
