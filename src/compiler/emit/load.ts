import { locateByStack, type Printed } from '../../runtime/core/places.ts';
import { fail, type XProcessException } from '../../runtime/errors.ts';
import type { CompiledProgram } from '../../runtime/execution.ts';
import * as runtime from '../../runtime/index.ts';
import type { Emitted } from './emit.ts';
import { joinPrinted } from './print.ts';

export interface LoadedProgram<Properties = unknown> {
  readonly program: CompiledProgram<Properties>;
  source(): string;
  /** Fills in the location and the call chain of a dynamic error that has none. */
  locate(error: XProcessException): void;
}

/** `new Function` puts the parameter list on two lines before the body. */
export const FIRST_LINE = 3;

/** In characters: about the code of a long XPath expression. */
const LARGEST_SHARED = 3000;

/** Two programs that share a name by chance can at worst misplace an error, while one runs the other. */
const HASH_STRIDE = 5;

let programsLoaded = 0;

export function newProgramName(): string {
  return `xjit-program-${++programsLoaded}`;
}

/**
 * The name tells the frames of nested programs apart. V8 compiles a text that it has seen only once, so a small
 * program is named after its code. A large one is not: code that V8 shares is less well optimised.
 */
function nameFor(source: string): string {
  if (source.length > LARGEST_SHARED) return newProgramName();
  let hash = source.length;
  for (let index = 0; index < source.length; index += HASH_STRIDE)
    hash = (Math.imul(hash, 31) + source.charCodeAt(index)) | 0;
  return `xjit-program-x${hash >>> 2}`;
}

export function load<Properties>({ parts, captured }: Emitted<Printed>): LoadedProgram<Properties> {
  const printed = joinPrinted(parts);
  const url = nameFor(printed.source);
  const locate = (error: XProcessException): void => locateByStack(error, url, FIRST_LINE, printed);
  const program = instantiate(printed.source, url, captured, locate, null) as CompiledProgram<Properties>;
  return { program, source: () => printed.source, locate };
}

/** Runs emitted code, whose frames will name `file`. */
export function instantiate(
  source: string,
  file: string,
  captured: readonly unknown[],
  locate: LoadedProgram['locate'],
  linker: object | null,
): unknown {
  return newFunction(`${source}//# sourceURL=${file}`)(runtime, captured, locate, linker);
}

function newFunction(body: string) {
  try {
    return new Function('runtime', 'captured', 'locate', 'linker', body);
  } catch (cause) {
    if (!(cause instanceof EvalError)) throw cause;
    const reason = "Code cannot be generated here, as under a Content Security Policy without 'unsafe-eval'";
    const advice = 'Compile ahead of time with xjit compile or xjit/unplugin, and import the module';
    return fail('XPDY0130', `${reason}. ${advice}`, { cause });
  }
}
