import type { CallFrame, XProcessException } from '../../runtime/errors.ts';
import type { CompiledProgram } from '../../runtime/execution.ts';
import * as runtime from '../../runtime/index.ts';
import type { InlinedPlace } from '../ir/nodes.ts';
import type { Emitted } from './emit.ts';
import { type Printed, print } from './print.ts';

export interface LoadedProgram<Properties = unknown> {
  readonly program: CompiledProgram<Properties>;
  readonly source: string;
  /** Fills in the location and the call chain of a dynamic error that has none. */
  locate(error: XProcessException): void;
}

/** `new Function` puts the parameter list on two lines before the body. */
const HEADER_LINES = 2;

/** Tells the frames of nested programs apart. */
let programsLoaded = 0;

export function load<Properties>({ tree, captured }: Emitted): LoadedProgram<Properties> {
  const printed = print(tree);
  const url = `xjit-program-${++programsLoaded}`;
  const locate = (error: XProcessException): void => locateByStack(error, url, printed);
  const instantiate = new Function('runtime', 'captured', 'locate', `${printed.source}//# sourceURL=${url}`);
  return { program: instantiate(runtime, captured, locate), source: printed.source, locate };
}

/** Generated code keeps no record of where it is, at no cost: the JavaScript stack of an error says it all. */
function locateByStack(error: XProcessException, url: string, { source, spans }: Printed): void {
  if (error.callChain.length > 0) return;
  const { stack = '' } = error.code === 'XPDY0130' && error.cause instanceof RangeError ? error.cause : error;
  const frames = [...stack.matchAll(new RegExp(`${url}:(\\d+):(\\d+)`, 'g'))];
  if (frames.length === 0) return;
  const lineStarts = [0];
  for (let at = source.indexOf('\n'); at >= 0; at = source.indexOf('\n', at + 1)) lineStarts.push(at + 1);
  const chain: CallFrame[] = [];
  for (const [, line, column] of frames) {
    const offset = lineStarts[Number(line) - HEADER_LINES - 1] + Number(column) - 1;
    const around = spans.filter(({ start, end }) => start <= offset && offset < end);
    let place = around.find((span) => span.place !== null)?.place ?? null;
    const record = (description: string | null | undefined): void => {
      const location = place && { systemId: place.systemId, line: place.line, column: place.column };
      error.location ??= location;
      if (location && description) chain.push({ description, location });
    };
    if (place !== null && 'caller' in place) {
      const inlined = place as InlinedPlace;
      record(inlined.routine);
      place = inlined.caller;
    }
    record(around.at(-1)?.routine);
  }
  error.callChain = chain;
}
