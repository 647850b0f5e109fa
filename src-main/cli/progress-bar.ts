import { formatDuration, formatNumber } from './run-text.ts';

const TERMINAL_INTERVAL_MS = 100;
/** In a log, lines come at doubling intervals between these. */
const LOG_INTERVAL_MS = { first: 2000, longest: 60_000 };
/** A flood slows the solver as it spreads, so the estimate goes by the latest part of the run. */
const RECENT_SHARE = 0.3;
const SHORTEST_ESTIMATE_MS = 500;
const BAR_WIDTH = 30;
const CLEAR_LINE = '\r\x1b[K';

export interface Output {
  isTTY?: boolean;
  columns?: number;
  write(text: string): unknown;
}

/** One line that redraws itself on a terminal, or a few plain lines in a log. */
export class ProgressBar {
  private duration = 0;
  private samples: { at: number; time: number }[] = [];
  private startedAt = 0;
  private dueAt = 0;
  private interval = 0;
  private drawn = false;
  private task?: string;

  constructor(
    private readonly output: Output,
    private readonly now: () => number = () => performance.now(),
  ) {}

  start(duration: number, time = 0): void {
    this.task = undefined;
    this.duration = duration;
    this.startedAt = this.now();
    this.samples = [{ at: this.startedAt, time }];
    this.interval = this.output.isTTY ? TERMINAL_INTERVAL_MS : LOG_INTERVAL_MS.first;
    this.dueAt = this.startedAt + this.interval;
  }

  /** For work other than the solver's, whose progress runs from 0 to 1. */
  startTask(task: string): void {
    this.start(1);
    this.task = task;
  }

  /** `time` is in simulated seconds, or the share of a task. */
  update(time: number): void {
    const now = this.now();
    if (this.duration === 0 || now < this.dueAt) return;
    const done = Math.min(time / this.duration, 1);
    const percent = `${Math.floor(100 * done)}%`.padStart(4);
    const doing = this.task ?? `${formatNumber(time, 3)} of ${formatNumber(this.duration, 6)} s`;
    const text = `${percent}  ${doing}${this.remaining(time, now)}`;
    if (this.output.isTTY) {
      this.draw(done, text);
    } else {
      this.output.write(`${text}\n`);
      this.interval = Math.min(2 * this.interval, LOG_INTERVAL_MS.longest);
    }
    this.dueAt = now + this.interval;
  }

  /** Prints a line that stays. */
  say(line: string): void {
    this.clear();
    this.output.write(`${line}\n`);
  }

  clear(): void {
    if (this.drawn) this.output.write(CLEAR_LINE);
    this.drawn = false;
  }

  private remaining(time: number, now: number): string {
    const elapsed = now - this.startedAt;
    while (this.samples.length > 1 && now - this.samples[1].at >= RECENT_SHARE * elapsed) this.samples.shift();
    const [since] = this.samples;
    this.samples.push({ at: now, time });
    if (elapsed < SHORTEST_ESTIMATE_MS || time <= since.time) return '';
    const seconds = ((this.duration - time) * (now - since.at)) / (time - since.time) / 1000;
    return `, ${formatDuration(seconds)} left`;
  }

  private draw(done: number, text: string): void {
    // A line that wraps could not be redrawn.
    const room = (this.output.columns || 80) - 1;
    const width = Math.max(0, Math.min(BAR_WIDTH, room - text.length - 1));
    const bar = '█'.repeat(Math.round(done * width)).padEnd(width, '░');
    this.output.write(CLEAR_LINE + `${bar} ${text}`.slice(0, room));
    this.drawn = true;
  }
}
