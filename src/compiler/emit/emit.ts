import type * as ESTree from 'estree';
import type { Units } from '../analyse/analyse.ts';
import { prefersPush } from '../analyse/pushing.ts';
import type { Global, Routine } from '../ir/nodes.ts';
import { arithmeticForms } from './arithmetic.ts';
import { callForms } from './calls.ts';
import { comparisonForms } from './comparisons.ts';
import type { RuntimeExport } from './constants.ts';
import { constructorForms } from './constructors.ts';
import { controlForms } from './control.ts';
import { baseURICode } from './derived-forms.ts';
import { Emitter } from './emitter.ts';
import { functionDeclaration, literal, object, type Statement, program as script } from './estree.ts';
import type { FormsByKind } from './forms.ts';
import type { Linkage } from './linkage.ts';
import { loopForms } from './loops.ts';
import { memoForms } from './memos.ts';
import { pathForms } from './paths.ts';
import { asSequence } from './representation.ts';
import { declareGlobal, declareRoutine, routineForms } from './routines.ts';
import { statement } from './template.ts';
import { typeForms } from './types.ts';
import { valueForms } from './values.ts';

const FORMS: FormsByKind = {
  ...valueForms,
  ...controlForms,
  ...loopForms,
  ...memoForms,
  ...pathForms,
  ...arithmeticForms,
  ...comparisonForms,
  ...typeForms,
  ...callForms,
  ...routineForms,
  ...constructorForms,
};

/** The body of a function of `runtime`, `captured`, `locate` and `linker` that returns a `CompiledProgram`. */
export interface Emitted<Part = ESTree.Program> {
  readonly parts: readonly Part[];
  readonly captured: readonly unknown[];
  /** The members of `runtime` that it reads. */
  readonly imports: ReadonlySet<RuntimeExport>;
}

/** Gets each part as soon as it is complete. If it prints them, no ESTree lives long enough to burden the heap. */
type Keep<Part> = (tree: ESTree.Program) => Part;

export const NO_UNITS: Units = { routines: [], globals: [], invocations: [] };

function declareUnit(emitter: Emitter, unit: Routine | Global): Statement[] {
  return 'body' in unit ? [declareRoutine(emitter, unit)] : declareGlobal(emitter, unit);
}

/** The main expression, with these units in its scope. */
export function emit<Part>(linkage: Linkage, { routines, globals }: Units, keep: Keep<Part>): Emitted<Part> {
  const { program, slots, shared } = linkage;
  const emitter = new Emitter(linkage, FORMS);
  const { names, constants } = emitter;
  const pushes = prefersPush(program.main);
  const entry = names.fixed(pushes ? 'write' : 'evaluate');
  const out = names.fixed('out');
  const main = emitter.block(() => {
    if (pushes) emitter.push(program.main, out);
    else emitter.add(statement`return ${asSequence(emitter, emitter.value(program.main))};`);
  });
  const declarations = [...routines, ...globals].map((unit) => keep(script(declareUnit(emitter, unit))));
  // An array that is sized first stays flat, in whatever order its slots are filled.
  if (shared !== null) main.unshift(statement`run.globals.length = linker.slotCount;`);
  else if (slots.values.length > 0) main.unshift(statement`run.globals.length = ${literal(slots.values.length)};`);
  const exported = object([
    ['dialect', literal(program.dialect)],
    ['baseURI', baseURICode(emitter, program.baseURI)],
    ['properties', constants.quote(program.properties, 'properties')],
    [entry.name, entry],
  ]);
  const head = script([
    statement`"use strict";`,
    ...constants.statements(),
    functionDeclaration(entry, pushes ? [names.fixed('run'), out] : [names.fixed('run')], main, {}),
  ]);
  const parts = [keep(head), ...declarations, keep(script([statement`return ${exported};`]))];
  return { parts, captured: constants.captured, imports: constants.used };
}

/** The same for one unit alone. It returns the function of that unit. */
export function emitUnit<Part>(linkage: Linkage, unit: Routine | Global, keep: Keep<Part>): Emitted<Part> {
  const emitter = new Emitter(linkage, FORMS, unit);
  const { constants } = emitter;
  const name = emitter.nameOf(unit, 'body' in unit ? unit.role : 'global');
  const declarations = declareUnit(emitter, unit);
  const tree = script([
    statement`"use strict";`,
    ...constants.statements(),
    ...declarations,
    statement`return ${name};`,
  ]);
  return { parts: [keep(tree)], captured: constants.captured, imports: constants.used };
}
