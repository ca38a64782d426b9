import { host } from '../../host/index.ts';
import { type SourceLocation, XProcessException } from '../../runtime/errors.ts';
import type { XMessageHandler } from '../resolvers.ts';
import { cursorOver } from '../views/views.ts';
import { Escape, isStackOverflow } from './gateway.ts';

export type Report = XMessageHandler['report'];

/** Whether an error came from compiling or from running. */
export type Phase = 'static' | 'dynamic';

function describeLocation({ systemId, line, column }: SourceLocation): string {
  return `${systemId === null ? '' : `${systemId}:`}${line}:${column}`;
}

/** Errors are thrown, so only the rest is printed. */
export const reportByDefault: Report = (level, message, location) => {
  if (level === 'INFO' || level === 'TRACE') host.printError(message);
  else if (level === 'WARNING')
    host.printError(`Warning${location ? ` at ${describeLocation(location)}` : ''}: ${message}`);
};

/** Stops an action that outlasts the time limit, even in the middle of a regular expression. */
export function withinTime<Value>(timeout: number, action: () => Value): Value {
  if (timeout === Infinity) return action();
  return host.withTimeout(timeout, action, () => {
    const advice = 'If it needs longer, raise it with setLimits({ timeout: … }), or --timeout on the command line';
    throw new XProcessException('XPDY0130', `Time ran out: the limit timeout is ${timeout} ms. ${advice}`);
  });
}

/** The limits of the JavaScript engine, as errors of the processor. Other exceptions stay as they are. */
export function asProcessError(error: unknown, phase: Phase): unknown {
  if (isStackOverflow(error)) {
    const subject = phase === 'static' ? 'Expressions or instructions are nested' : 'Calls recurse, or values nest,';
    const advice =
      'Unless that is a mistake, use a Worker with a larger stackSizeMb, or --stack-size on the command line';
    const calls =
      phase === 'static'
        ? ''
        : '. Preparing or compiling with maxCallDepth set takes the calls of templates and named functions off it';
    const message = `${subject} too deeply: the limit is the size of the stack. ${advice}${calls}`;
    return new XProcessException('XPDY0130', message, { cause: error });
  }
  if (!(error instanceof RangeError)) return error;
  const message = `A value is too large: the limit is the JavaScript engine's, and cannot be raised (${error.message})`;
  return new XProcessException('XPDY0130', message, { cause: error });
}

/** For work on values outside a run, which can also meet the limits of the engine. */
export function withinEngineLimits<Value>(action: () => Value): Value {
  try {
    return action();
  } catch (error) {
    throw asProcessError(error, 'dynamic');
  }
}

/** What the caller gets for an exception that ends a prepare or a run. The handler hears of it first. */
export function failure(thrown: unknown, phase: Phase, report: Report | null): unknown {
  if (thrown instanceof Escape) return thrown.error;
  const error = asProcessError(thrown, phase);
  if (!(error instanceof XProcessException)) return error;
  error.errorItems = cursorOver(error.value);
  for (const each of error.errors) {
    report?.(phase === 'static' ? 'ERROR' : 'FATAL_ERROR', each.message, each.location, each, cursorOver(each.value));
  }
  return error;
}
