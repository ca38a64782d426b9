import { type ChildProcess, spawn } from 'node:child_process';
import { createInterface } from 'node:readline';

/** Figures by the name of the measure, or else why there are none. */
export interface Answer {
  readonly figures: Record<string, number>;
  problem?: string;
}

/** A driver that waits between requests, and is started afresh after it dies or is stopped. */
export class DriverProcess {
  private child: ChildProcess | null = null;
  private settle: (answer: Answer) => void;

  constructor(private readonly command: string[]) {}

  async ask(request: Record<string, unknown>, seconds: number): Promise<Answer> {
    this.child ??= this.start();
    const timer = setTimeout(() => {
      this.stop();
      this.settle({ figures: {}, problem: `stopped after ${seconds} s` });
    }, seconds * 1000);
    const answer = await new Promise<Answer>((resolve) => {
      this.settle = resolve;
      const fields = Object.entries(request).filter(([, value]) => value !== undefined);
      this.child.stdin.write(`${new URLSearchParams(fields)}\n`);
    });
    clearTimeout(timer);
    return answer;
  }

  stop(): void {
    this.child?.kill('SIGKILL');
    this.child = null;
  }

  private start(): ChildProcess {
    const child = spawn(this.command[0], this.command.slice(1));
    let errorOutput = '';
    const lose = (problem: string) => {
      if (this.child !== child) return;
      this.child = null;
      this.settle({ figures: {}, problem });
    };
    child.stderr.on('data', (chunk) => {
      errorOutput = (errorOutput + chunk).slice(-300);
    });
    child.stdin.on('error', (error) => lose(error.message));
    child.on('error', (error) => lose(error.message));
    child.on('close', () => lose(`crashed: ${errorOutput}`));
    createInterface({ input: child.stdout }).on('line', (line) => {
      if (this.child !== child || !line.startsWith('answer ')) return;
      const { error, ...fields } = Object.fromEntries(new URLSearchParams(line.slice('answer '.length)));
      const figures = Object.fromEntries(Object.entries(fields).map(([measure, text]) => [measure, Number(text)]));
      this.settle({ figures, problem: error });
    });
    return child;
  }
}
