import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { disagreement, type Output } from './agreement.ts';
import { type Answer, DriverProcess } from './driver-process.ts';
import { driverCommand, ORACLE, SUBJECT } from './engines.ts';

export interface Options {
  readonly engines: readonly string[];
  readonly only?: RegExp;
  /** Compare outputs, and time nothing. */
  readonly check?: boolean;
  /** The least warm-up, for each engine and workload. */
  readonly seconds: number;
  /** The seconds that a JavaScript peer may spend on a workload. */
  readonly limit: number;
  readonly megabytes: readonly number[];
}

export interface Row {
  readonly name: string;
  readonly answers: Record<string, Answer>;
}

const LIMIT_FOR_SUBJECT_AND_ORACLE = 600;

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** One run of the benchmark: its scratch folder and its drivers, of which one works at a time. */
export class Session {
  private readonly scratch = mkdtempSync(join(tmpdir(), 'xjit-bench-'));
  private readonly drivers = new Map<string, DriverProcess>();

  constructor(readonly options: Options) {}

  wants(name: string): boolean {
    return this.options.only?.test(name) ?? true;
  }

  chosen(engines: readonly string[]): string[] {
    return engines.filter((engine) => this.options.engines.includes(engine));
  }

  path(name: string): string {
    return join(this.scratch, name);
  }

  write(name: string, content: string): string {
    writeFileSync(this.path(name), content);
    return this.path(name);
  }

  ask(engine: string, request: Record<string, unknown>): Promise<Answer> {
    if (!this.drivers.has(engine)) this.drivers.set(engine, new DriverProcess(driverCommand(engine, this.scratch)));
    const isPeer = engine !== SUBJECT && engine !== ORACLE;
    const warmUp = this.options.check ? 0 : this.options.seconds * 1000;
    const timing = { warmUp, longestWarmUp: warmUp * (isPeer ? 2 : 10), measure: warmUp / 2, compileShare: 0.3 };
    const files = { output: this.path(`${engine}.output`), unindented: this.path(`${engine}.unindented`) };
    const limit = isPeer ? this.options.limit : LIMIT_FOR_SUBJECT_AND_ORACLE;
    return this.drivers.get(engine).ask({ ...request, ...timing, ...files }, limit);
  }

  async askAfresh(engine: string, request: Record<string, unknown>): Promise<Answer> {
    this.drivers.get(engine)?.stop();
    const answer = await this.ask(engine, request);
    this.drivers.get(engine).stop();
    return answer;
  }

  /** Lets the chosen engines answer in turn. */
  async row(name: string, engines: readonly string[], answer: (engine: string) => Promise<Answer>): Promise<Row> {
    const answers: Row['answers'] = {};
    for (const engine of this.chosen(engines)) answers[engine] = await answer(engine);
    return { name, answers };
  }

  /** Marks each answer whose output, the latest that its engine wrote, is not Saxon-HE's. */
  compareOutputs(row: Row): Row {
    if (row.answers[ORACLE] === undefined || row.answers[ORACLE].problem) return row;
    const expected = this.outputOf(ORACLE);
    for (const [engine, answer] of Object.entries(row.answers)) {
      if (engine !== ORACLE) answer.problem ??= disagreement(expected, this.outputOf(engine));
    }
    return row;
  }

  close(): void {
    for (const driver of this.drivers.values()) driver.stop();
    rmSync(this.scratch, { recursive: true });
  }

  private outputOf(engine: string): Output {
    const read = (form: string) => readFileSync(this.path(`${engine}.${form}`), 'utf8');
    return { text: read('output'), unindented: read('unindented') };
  }
}
