import { Module } from '../../src/build/module.ts';
import { Relocation } from '../../src/build/relocation.ts';
import * as runtime from '../../src/build/runtime.ts';
import * as runtimeCompiler from '../../src/build/runtime-compiler.ts';
import * as runtimeSchema from '../../src/build/runtime-schema.ts';
import { inlineRuntime, namesOf } from '../../src/build/stand-alone.ts';
import { translator } from '../../src/build/translation.ts';

const LANGUAGES = { xpath: 'XPath', xquery: 'XQuery', xslt: 'XSLT' } as const;
const ALL = {
  runtime: Object.keys(runtime),
  'runtime-compiler': Object.keys(runtimeCompiler),
  'runtime-schema': Object.keys(runtimeSchema),
};

let wholeCopy = null;
let modulesRun = 0;

/** A second copy of all that a module can import. All cases share it, and meet it at the border as they would their own. */
function importable() {
  wholeCopy ??= new Function(`"use strict";${inlineRuntime({ needs: ALL })} return { ${namesOf(ALL)} };`)();
  return wholeCopy;
}

/** Runs the text of a module as if it were at `url`. Unlike `import`, this is synchronous and keeps nothing. */
function defaultExportOf(code: string, url: string) {
  const body = code
    .replace(/^import (\{.*\}) from ".*";$/gm, 'const $1 = importable();')
    .replace(/^export default (.*)\n {2}url: import\.meta\.url/m, 'return $1\n  url')
    .replace(/^export \{.*\};$/m, '');
  return new Function('importable', 'url', `"use strict";${body}//# sourceURL=module-${++modulesRun}`)(importable, url);
}

/** The executable of the module of a program, which shares a copy of the runtime or has a trimmed one of its own. */
export function throughModule(factory, language: keyof typeof LANGUAGES, source, statics, standsAlone: boolean) {
  const translation = factory.prepare(translator(LANGUAGES[language]), source, statics);
  const module = new Module(translation);
  const { code } = standsAlone ? module.text(inlineRuntime(module), 'beside') : module.linkedText('beside');
  const exported = defaultExportOf(code, new Relocation(translation).anchor ?? 'file:///');
  return factory.getCompilationFactory().configure(LANGUAGES[language], exported, statics);
}
