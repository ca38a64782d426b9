const BAR_WIDTH = 30;
const CLEAR_LINE = '\r\x1b[K';
const REDRAW_INTERVAL = 50;

interface Terminal {
  readonly isTTY: boolean;
  write(text: string): void;
}

/** Standard error, with a progress bar on its last line if it is a terminal. */
export class Progress {
  private readonly stream: Terminal;
  private readonly total: number;
  private readonly showsBar: boolean;
  private done = 0;
  private drawnAt = 0;

  constructor(stream: Terminal, total: number, wantsBar: boolean) {
    this.stream = stream;
    this.total = total;
    this.showsBar = wantsBar && total > 1 && stream.isTTY;
    this.draw();
  }

  say(line: string): void {
    this.stream.write(`${this.showsBar ? CLEAR_LINE : ''}${line}\n`);
    this.draw();
  }

  advance(): void {
    this.done++;
    if (this.done === this.total || Date.now() - this.drawnAt >= REDRAW_INTERVAL) this.draw();
  }

  private draw(): void {
    if (!this.showsBar) return;
    this.drawnAt = Date.now();
    const filled = '#'.repeat(Math.floor((BAR_WIDTH * this.done) / this.total));
    const bar = this.done === this.total ? '' : `[${filled.padEnd(BAR_WIDTH, '-')}] ${this.done}/${this.total}`;
    this.stream.write(CLEAR_LINE + bar);
  }
}
