import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { asProcessError } from '../api/running/failures.ts';
import { isStackOverflow } from '../api/running/gateway.ts';
import { type CallFrame, type SourceLocation, XProcessException } from '../runtime/errors.ts';
import { ERROR_NAMESPACE, OUTPUT_NAMESPACE } from '../runtime/namespaces.ts';
import { displayName } from '../runtime/values/qname.ts';
import { decodeText } from '../xml/decode.ts';
import { measureOverflow } from './stack.ts';
import { type Failure, type Job, type Task, UsageError } from './task.ts';

/** The URL of a document from standard input, whose references start at the working directory. */
export const STANDARD_INPUT = pathToFileURL('-').href;

/** The characters of a long line that are shown on each side of the marker. */
const EXCERPT_REACH = 70;
const FRAMES_SHOWN = 10;

/** A file as the user would name it. */
export function displayFile(url: string): string {
  if (url === STANDARD_INPUT) return '(standard input)';
  if (!url.startsWith('file:///')) return url;
  const path = fileURLToPath(url);
  const nearby = relative('.', path);
  return nearby === '' || nearby.startsWith('..') ? path : nearby;
}

export function displayLocation({ systemId, line, column }: SourceLocation): string {
  return `${systemId === null ? '(expression)' : displayFile(systemId)}:${line}:${column}`;
}

export function describeFailure(thrown: unknown, status: number, task: Task, job: Job | null): Failure {
  const error = asProcessError(thrown, job === null ? 'static' : 'dynamic');
  if (!(error instanceof XProcessException)) {
    const isExpected = error instanceof UsageError || (error instanceof TypeError && job === null);
    return {
      status,
      text: `error: ${isExpected ? error.message : ((error as Error).stack ?? error)}`,
    };
  }
  // A document can have thousands of errors.
  const files = new Map<string | null, string[]>();
  const lineAt = ({ systemId, line }: SourceLocation): string | undefined => {
    if (!files.has(systemId)) files.set(systemId, textAt(systemId, task, job).split(/\r\n?|\n/));
    const lines = files.get(systemId) as string[];
    return lines.length === 1 && lines[0] === '' ? undefined : lines[line - 1];
  };
  const describe = (each: XProcessException): string => {
    const { location, codeName, message, callChain } = each;
    const code = codeName.namespaceURI === ERROR_NAMESPACE ? each.code : displayName(codeName);
    const heading = `${location === null ? '' : `${displayLocation(location)}: `}error ${code}: ${message}`;
    const marked = location === null ? [] : excerpt(lineAt(location), location);
    return [heading, ...marked, ...describeChain(callChain), ...hintsFor(each, task, job)].join('\n');
  };
  const overflow = isStackOverflow(error.cause) ? measureOverflow(error.cause, job === null) : undefined;
  return { status, text: inOrderOfPlace(error.errors).map(describe).join('\n'), overflow };
}

/** File by file, from the top. */
function inOrderOfPlace(errors: readonly XProcessException[]): XProcessException[] {
  const files = errors.map(({ location }) => location?.systemId);
  const compare = ({ location: left }: XProcessException, { location: right }: XProcessException): number =>
    files.indexOf(left?.systemId) - files.indexOf(right?.systemId) ||
    (left && right ? left.line - right.line || left.column - right.column : 0);
  return errors.toSorted(compare);
}

function textAt(systemId: string | null, { program }: Task, job: Job | null): string {
  if (systemId === null) return 'text' in program ? program.text : '';
  let bytes: Uint8Array = new Uint8Array();
  try {
    bytes = systemId === STANDARD_INPUT ? (job?.content ?? bytes) : readFileSync(new URL(systemId));
    return decodeText(bytes, { errorCode: 'FODC0002', kind: 'xml' });
  } catch {
    // The error may be about these very bytes.
    return new TextDecoder().decode(bytes.subarray(0, 2 ** 28));
  }
}

/** The line, with a marker below the column. */
function excerpt(whole: string | undefined, { line, column }: SourceLocation): string[] {
  if (whole === undefined) return [];
  const at = Math.min(column - 1, whole.length);
  const [from, to] = [Math.max(0, at - EXCERPT_REACH), at + EXCERPT_REACH];
  const before = (from > 0 ? '…' : '') + whole.slice(from, at);
  const after = whole.slice(at, to) + (to < whole.length ? '…' : '');
  // A document must not be able to send escape sequences to the terminal.
  const shown = (before + after).replace(/(?!\t)\p{Cc}/gu, '\uFFFD');
  return [`  ${line} | ${shown}`, `  ${' '.repeat(String(line).length)} | ${before.replace(/[^\t]/gu, ' ')}^`];
}

/** A frame that repeats, as in recursion, is shown once. */
function describeChain(chain: readonly CallFrame[]): string[] {
  const lines = chain.map(({ description, location }) => `  in ${description} (${displayLocation(location)})`);
  const distinct = lines.filter((line, index) => line !== lines[index - 1]);
  return distinct.length > FRAMES_SHOWN ? [...distinct.slice(0, FRAMES_SHOWN), '  …'] : distinct;
}

function hintsFor({ code, message }: XProcessException, { command }: Task, job: Job | null): string[] {
  const lacksInput = job?.input === null && (code === 'XTDE0040' || (code === 'XPDY0002' && /context/.test(message)));
  if (lacksInput) return ['  hint: no input was given. Name a file, or - for standard input'];
  if (code === 'XTDE0050' || (code === 'XPDY0002' && /variable/.test(message)))
    return ['  hint: set it with -p name=value'];
  if (code === 'XPST0081' && command === 'xpath') return ['  hint: bind it with --namespace prefix=uri'];
  if (code === 'XTSE0150') return ['  hint: the stylesheet comes first, and then the inputs'];
  if (code === 'SENR0001' && command === 'query') {
    return [`  hint: to print any item, begin with: declare option Q{${OUTPUT_NAMESPACE}}method "adaptive";`];
  }
  return [];
}
