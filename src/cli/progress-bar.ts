import { print, tell } from "./output.ts";

const REDRAW_MS = 100;
const MOST_CELLS = 30;
const ERASE_LINE = "\r\x1b[K";

/** The last line of a terminal on standard error. Anywhere else it is nothing. Other output goes through it. */
export class ProgressBar {
  private readonly shown = process.stderr.isTTY === true && process.env.TERM !== "dumb";
  private readonly began = performance.now();
  private readonly timer = this.shown ? setInterval(() => this.draw(), REDRAW_MS).unref() : undefined;
  private done = 0;
  private drawnAt = -Infinity;
  private line = "";

  constructor(private readonly total: number) {
    this.draw();
  }

  advance(queries: number): void {
    this.done += queries;
    // Planning on this thread keeps the timer from firing.
    if (this.shown && performance.now() - this.drawnAt >= REDRAW_MS) this.draw();
  }

  tell(line: string): void {
    this.write("");
    tell(line);
    this.draw();
  }

  async print(text: string): Promise<void> {
    if (process.stdout.isTTY) this.write("");
    await print(text);
    if (process.stdout.isTTY) this.draw();
  }

  end(): void {
    clearInterval(this.timer);
    this.write("");
  }

  private draw(): void {
    this.drawnAt = performance.now();
    const { done, total } = this;
    const seconds = (this.drawnAt - this.began) / 1000;
    const left = done > 0 && seconds >= 1 ? `, ${clock((seconds * (total - done)) / done)} left` : "";
    const words = ` ${Math.floor((100 * done) / total)}%  ${done} of ${total}  ${clock(seconds)}${left}`;
    // A line that wraps could not be erased.
    const room = (process.stderr.columns || 80) - 1;
    const cells = Math.max(0, Math.min(MOST_CELLS, room - words.length - 2));
    this.write(`[${"#".repeat((cells * done) / total).padEnd(cells, "-")}]${words}`.slice(0, room));
  }

  private write(line: string): void {
    if (this.shown && line !== this.line) process.stderr.write(ERASE_LINE + line);
    this.line = line;
  }
}

/** As m:ss, or h:mm:ss. */
function clock(seconds: number): string {
  const whole = Math.round(seconds);
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  const twoDigits = (value: number): string => String(value).padStart(2, "0");
  return `${hours > 0 ? `${hours}:${twoDigits(minutes)}` : minutes}:${twoDigits(whole % 60)}`;
}
