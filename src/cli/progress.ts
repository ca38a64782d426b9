const BAR_WIDTH = 30;
const CLEAR_LINE = '\r\x1b[K';
const REDRAW_INTERVAL = 50;

/** Standard error, with a progress bar on its last line if it is a terminal. */
export class Progress {
  private readonly total: number;
  private readonly showsBar: boolean;
  private done = 0;
  private drawnAt = 0;

  constructor(total: number, wantsBar: boolean) {
    this.total = total;
    this.showsBar = wantsBar && total > 1 && process.stderr.isTTY === true;
    this.draw();
  }

  say(line: string): void {
    process.stderr.write(`${this.showsBar ? CLEAR_LINE : ''}${line}\n`);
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
    process.stderr.write(CLEAR_LINE + bar);
  }
}
