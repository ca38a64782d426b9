import { locateByStack } from '../../runtime/core/places.ts';
import { fail, type XProcessException } from '../../runtime/errors.ts';
import type { CompiledProgram } from '../../runtime/execution.ts';
import * as runtime from '../../runtime/index.ts';
import type { Emitted } from './emit.ts';
import { print } from './print.ts';

export interface LoadedProgram<Properties = unknown> {
  readonly program: CompiledProgram<Properties>;
  readonly source: string;
  /** Fills in the location and the call chain of a dynamic error that has none. */
  locate(error: XProcessException): void;
}

/** `new Function` puts the parameter list on two lines before the body. */
const FIRST_LINE = 3;

/** Tells the frames of nested programs apart. */
let programsLoaded = 0;

export function load<Properties>({ tree, captured }: Emitted): LoadedProgram<Properties> {
  const printed = print(tree);
  const url = `xjit-program-${++programsLoaded}`;
  const locate = (error: XProcessException): void => locateByStack(error, url, FIRST_LINE, printed);
  const instantiate = newFunction(`${printed.source}//# sourceURL=${url}`);
  return { program: instantiate(runtime, captured, locate), source: printed.source, locate };
}

function newFunction(body: string) {
  try {
    return new Function('runtime', 'captured', 'locate', body);
  } catch (cause) {
    if (!(cause instanceof EvalError)) throw cause;
    const reason = "Code cannot be generated here, as under a Content Security Policy without 'unsafe-eval'";
    const advice = 'Compile ahead of time with xjit compile or xjit/unplugin, and import the module';
    return fail('XPDY0130', `${reason}. ${advice}`, { cause });
  }
}
