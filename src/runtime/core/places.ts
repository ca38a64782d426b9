import type { CallFrame, SourceLocation, XProcessException } from '../errors.ts';

// Generated code keeps no record of where it is, at no cost: the JavaScript stack of an error says it all.

/** A place in a routine that was inlined also has that routine's description, and the place of its call. */
export interface Place extends SourceLocation {
  readonly routine?: string | null;
  readonly caller?: SourceLocation | null;
}

/** A stretch of generated code, by offsets, and what it was compiled from. */
export interface Span {
  readonly start: number;
  readonly end: number;
  readonly place: Place | null;
  /** The description of the routine that it declares. */
  readonly routine: string | null;
}

export interface Printed {
  readonly source: string;
  /** Inner spans come before those that enclose them. */
  readonly spans: readonly Span[];
}

/** The trace of a stack overflow may have thousands. */
const FRAMES_READ = 40;

export function stackOf(error: XProcessException): string {
  return (error.code === 'XPDY0130' && error.cause instanceof RangeError ? error.cause : error).stack ?? '';
}

/** The line and the column of each frame that a stack has in a file. */
export function framesIn(stack: string, file: string): (readonly [line: number, column: number])[] {
  return stack
    .split(`${file}:`, FRAMES_READ + 1)
    .slice(1)
    .flatMap((rest) => {
      const position = /^(\d+):(\d+)/.exec(rest);
      return position === null ? [] : [[Number(position[1]), Number(position[2])] as const];
    });
}

/** Fills in the location and the call chain of an error that has none. The code starts at `firstLine` of `file`. */
export function locateByStack(error: XProcessException, file: string, firstLine: number, printed: Printed): void {
  if (error.callChain.length > 0) return;
  const frames = framesIn(stackOf(error), file);
  if (frames.length === 0) return;
  const { source, spans } = printed;
  const lineStarts = [0];
  for (let at = source.indexOf('\n'); at >= 0; at = source.indexOf('\n', at + 1)) lineStarts.push(at + 1);
  const chain: CallFrame[] = [];
  for (const [line, column] of frames) {
    // A line outside the code gives NaN, which is in no span.
    const offset = lineStarts[line - firstLine] + column - 1;
    const around = spans.filter(({ start, end }) => start <= offset && offset < end);
    const record = (place: SourceLocation | null | undefined, description: string | null | undefined): void => {
      const location = place ? { systemId: place.systemId, line: place.line, column: place.column } : null;
      error.location ??= location;
      if (location && description) chain.push({ description, location });
    };
    const place = around.find((span) => span.place !== null)?.place;
    const isInlined = place?.caller !== undefined;
    if (isInlined) record(place, place.routine);
    record(isInlined ? place.caller : place, around.at(-1)?.routine);
  }
  error.callChain = chain;
}
