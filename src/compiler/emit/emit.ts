import type * as ESTree from 'estree';
import type { Units } from '../analyse/analyse.ts';
import { prefersPush } from '../analyse/pushing.ts';
import { planTailCalls } from '../analyse/tail-calls.ts';
import type { Program } from '../ir/nodes.ts';
import { arithmeticForms } from './arithmetic.ts';
import { callForms } from './calls.ts';
import { comparisonForms } from './comparisons.ts';
import type { RuntimeExport } from './constants.ts';
import { constructorForms } from './constructors.ts';
import { controlForms } from './control.ts';
import { baseURICode } from './derived-forms.ts';
import { Emitter } from './emitter.ts';
import { functionDeclaration, literal, object, program as script } from './estree.ts';
import type { FormsByKind } from './forms.ts';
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

/** The body of a function of `runtime`, `captured` and `locate` that returns a `CompiledProgram`. */
export interface Emitted<Part = ESTree.Program> {
  readonly parts: readonly Part[];
  readonly captured: readonly unknown[];
  /** The members of `runtime` that it reads. */
  readonly imports: ReadonlySet<RuntimeExport>;
}

/** `keep` gets each part as soon as it is complete. If it prints them, no ESTree lives long enough to burden the heap. */
export function emit<Part>(
  program: Program,
  { routines, globals }: Units,
  keep: (tree: ESTree.Program) => Part,
): Emitted<Part> {
  const emitter = new Emitter(program, planTailCalls(routines), FORMS);
  const { names, constants } = emitter;
  const pushes = prefersPush(program.main);
  const entry = names.fixed(pushes ? 'write' : 'evaluate');
  const out = names.fixed('out');
  const main = emitter.block(() => {
    if (pushes) emitter.push(program.main, out);
    else emitter.add(statement`return ${asSequence(emitter, emitter.value(program.main))};`);
  });
  const declarations = [
    ...routines.map((routine) => keep(script([declareRoutine(emitter, routine)]))),
    ...globals.map((global) => keep(script(declareGlobal(emitter, global)))),
  ];
  // An array that is sized first stays flat, in whatever order its slots are filled.
  if (emitter.slotCount > 0) main.unshift(statement`run.globals.length = ${literal(emitter.slotCount)};`);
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
