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

/** For each frame of a stack whose file starts with `prefix`, the numbers that follow that, such as its line and column. */
export function framesAfter(stack: string, prefix: string): number[][] {
  return stack
    .split(prefix, FRAMES_READ + 1)
    .slice(1)
    .flatMap((rest) => (/^\d+(?::\d+)+/.exec(rest) ?? []).map((numbers) => numbers.split(':').map(Number)));
}

/** A point in generated code. Its first line is 0. */
export interface Frame {
  readonly printed: Printed;
  readonly line: number;
  readonly column: number;
}

/** For code that starts at `firstLine` of `file`. */
export function locateByStack(error: XProcessException, file: string, firstLine: number, printed: Printed): void {
  locateByFrames(error, `${file}:`, ([line, column]) => ({ printed, line: line - firstLine, column }));
}

/** NaN, which is in no span, for a line outside the code. */
function offsetOf({ printed: { source }, line, column }: Frame): number {
  let start = line < 0 ? Number.NaN : 0;
  for (let passed = 0; passed < line && start >= 0; passed++) start = source.indexOf('\n', start) + 1 || Number.NaN;
  return start + column - 1;
}

/** Fills in the location and the call chain of an error that has none. */
export function locateByFrames(error: XProcessException, prefix: string, frameAt: (numbers: number[]) => Frame): void {
  if (error.callChain.length > 0) return;
  const chain: CallFrame[] = [];
  for (const frame of framesAfter(stackOf(error), prefix).map(frameAt)) {
    const offset = offsetOf(frame);
    const around = frame.printed.spans.filter(({ start, end }) => start <= offset && offset < end);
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
