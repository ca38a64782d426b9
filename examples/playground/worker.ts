import { parseXML, type SourceLocation, StreamSource, XFactory, XProcessException } from 'xjit';
import type { Job, Message, Outcome, Pane } from './job.ts';

const PANES: readonly Pane[] = ['source', 'input'];
const PREPARE = { xslt: 'prepareXSLT', xquery: 'prepareXQuery', xpath: 'prepareXPath' } as const;
const MOST_MESSAGES = 200;
/** A run that takes less than this many milliseconds is repeated for as long, to time it warm. */
const REPEAT_FOR = 100;

/** Each text has an address, by which an error says where it is. */
const addressOf = (pane: Pane): string => new URL(pane, location.href).href;

function placeOf(at: SourceLocation | null): Message['place'] {
  const pane = PANES.find((each) => addressOf(each) === at?.systemId);
  return pane && at ? { pane, line: at.line, column: at.column } : null;
}

function errorMessages(error: unknown): Message[] {
  if (!(error instanceof XProcessException)) return [{ severity: 'error', text: String(error), place: null }];
  return error.errors.map((each) => ({
    severity: 'error',
    text: `${each.code} ${each.message}`,
    place: placeOf(each.location),
  }));
}

function averageTime(action: () => void): number {
  const start = performance.now();
  let count = 0;
  for (; performance.now() - start < REPEAT_FOR; count++) action();
  return (performance.now() - start) / count;
}

function perform({ language, source, input }: Job, outcome: Outcome): void {
  const { timings, messages } = outcome;
  const timed = <Value>(step: string, action: () => Value): Value => {
    const start = performance.now();
    const value = action();
    timings[step] = performance.now() - start;
    return value;
  };
  const factory = XFactory.newInstance();
  factory.setMessageHandler((level, text, at) => {
    if (level === 'ERROR' || level === 'FATAL_ERROR' || messages.length >= MOST_MESSAGES) return;
    messages.push({ severity: level === 'WARNING' ? 'warning' : 'info', text, place: placeOf(at) });
  });

  const executable = timed('compile', () => factory[PREPARE[language]](StreamSource.from(source, addressOf('source'))));
  outcome.code = executable.getGeneratedSource();
  const document = input.trim() === '' ? null : timed('parse', () => parseXML(input, { baseURI: addressOf('input') }));

  const context = factory.newDynamicContext();
  // XPath has no output method of its own. The adaptive one can show any item.
  if (language === 'xpath') context.setOutputParameters({ method: 'adaptive' });
  const text = timed('first run', () => executable.executeToString(document, context));
  outcome.result = { text, isMarkup: language !== 'xpath' && /^\s*</.test(text) };

  context.setMessageHandler(() => {});
  if (timings['first run'] < REPEAT_FOR)
    timings['warm run'] = averageTime(() => executable.executeToString(document, context));
}

addEventListener('message', ({ data }: MessageEvent<Job>) => {
  const outcome: Outcome = { timings: {}, messages: [] };
  try {
    perform(data, outcome);
  } catch (error) {
    outcome.messages.push(...errorMessages(error));
  }
  postMessage(outcome);
});
