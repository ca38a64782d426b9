// One JavaScript engine in a process of its own, run by Node alone so that no loader touches the code being timed.
// It answers requests, one a line, each a query string. SaxonDriver.java speaks the same way.
import { readFileSync, statSync, writeFileSync, writeSync } from 'node:fs';
import { createInterface } from 'node:readline';

const FEWEST_SAMPLES = 3;
const WARM_UP_RUNS = 50;

const loadEngine = () => import(`./${process.argv[2]}.js`);

/** Reading a character makes V8 flatten a string that was built in pieces. */
function flattened(text) {
  globalThis.characterRead = text.charCodeAt(text.length >> 1);
  return text;
}

function timeOnce(action) {
  const start = performance.now();
  action();
  return performance.now() - start;
}

/** The warm median in milliseconds. An action that outlasts the longest warm-up is run only once. */
function warmMedian(action, request, share = 1) {
  const [warmUp, longest, measure] = [request.warmUp, request.longestWarmUp, request.measure].map((ms) => ms * share);
  let start = performance.now();
  const elapsed = () => performance.now() - start;
  const first = timeOnce(action);
  if (first > longest) return first;
  for (let runs = 1; elapsed() < (runs < WARM_UP_RUNS ? longest : warmUp); runs++) action();
  const samples = [];
  start = performance.now();
  while (samples.length < FEWEST_SAMPLES || elapsed() < measure) samples.push(timeOnce(action));
  return samples.sort((a, b) => a - b)[samples.length >> 1];
}

function bytesInUse() {
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

let parsed = { key: null, tree: null };

async function treeOf(engine, request) {
  const key = `${request.dom} ${request.input}`;
  if (parsed.key !== key) parsed = { key, tree: await engine.parse(readFileSync(request.input), request) };
  return parsed.tree;
}

const TASKS = {
  async run(request) {
    const engine = await loadEngine();
    const tree = await treeOf(engine, request);
    let execute;
    const prepare = () => {
      execute = engine.prepare(request);
    };
    const compile = warmMedian(prepare, request, request.compileShare);
    let output;
    const run = warmMedian(() => {
      output = flattened(execute(tree));
    }, request);
    writeFileSync(request.output, output);
    writeFileSync(request.unindented, request.language === 'xslt' ? execute(tree, { indent: false }) : output);
    return engine.hasPreparedForm?.(request.language) === false ? { run } : { compile, run };
  },

  /** The expression once for each child of the outermost element. */
  async eachNode(request) {
    const engine = await loadEngine();
    const nodes = [...(await treeOf(engine, request)).documentElement.childNodes];
    const execute = engine.prepare(request);
    const run = warmMedian(() => nodes.map((node) => execute(node)), request);
    return { 'run per 1,000 nodes': (1000 * run) / nodes.length };
  },

  async prepare(request) {
    const engine = await loadEngine();
    const text = readFileSync(request.program, 'utf8');
    const compile = warmMedian(() => engine.prepare(request, text), request, request.compileShare);
    // V8 does not compile again code that it has seen, so this one differs each time.
    let count = 0;
    const unseen = warmMedian(
      () => engine.prepare(request, `concat(${text}, '${count++}')`),
      request,
      request.compileShare,
    );
    return { compile, 'compile of an unseen expression': unseen };
  },

  async firstPrepare(request) {
    const start = performance.now();
    (await loadEngine()).prepare(request);
    return { compile: performance.now() - start };
  },

  async parse(request) {
    const engine = await loadEngine();
    const bytes = readFileSync(request.input);
    const parse = warmMedian(() => engine.parse(bytes, request), request);
    const before = bytesInUse();
    parsed = { key: null, tree: engine.parse(bytes, request) };
    return parsed.tree ? { parse, 'memory per byte': (bytesInUse() - before) / bytes.length } : { parse };
  },

  async validate(request) {
    const engine = await loadEngine();
    const bytes = readFileSync(request.input);
    const parseValidating = engine.validator(request.schema);
    const parse = warmMedian(() => engine.parse(bytes, request), request);
    return { parse, 'parse and validate': warmMedian(() => parseValidating(bytes), request) };
  },

  /** From the file to the serialized result, cold. */
  async once(request) {
    const engine = await loadEngine();
    const execute = engine.prepare(request);
    const memoryBefore = process.memoryUsage.rss();
    const start = performance.now();
    const output = flattened(execute(await treeOf(engine, request)));
    const time = performance.now() - start;
    const growth = process.resourceUsage().maxRSS * 1024 - memoryBefore;
    writeFileSync(request.output, output);
    writeFileSync(request.unindented, output);
    const { size } = statSync(request.input);
    return { 'time per MB': (1e6 * time) / size, 'memory per byte': growth / size };
  },

  /** The growth of the heap over executions that each meet a name never seen before. */
  async newNames(request) {
    const engine = await loadEngine();
    const execute = engine.prepare(request);
    const executeFrom = (first, count) => {
      for (let n = first; n < first + count; n++) execute(engine.parse(Buffer.from(`<name${n} a${n}="1"/>`), request));
      return bytesInUse();
    };
    const count = Number(request.count);
    const before = executeFrom(count, count / 10);
    return { 'heap growth in kB': (executeFrom(0, count) - before) / 1000 };
  },
};

for await (const line of createInterface({ input: process.stdin })) {
  const request = Object.fromEntries(new URLSearchParams(line));
  const answer = await TASKS[request.task](request).catch((error) => ({ error: error.message ?? error }));
  writeSync(1, `answer ${new URLSearchParams(answer)}\n`);
}
