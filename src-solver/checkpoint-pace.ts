/** Unless the user has chosen, a checkpoint is made this often, s, or more seldom if they would cost over this share. */
const USUAL_INTERVAL = 60;
const MOST_COST = 0.025;

/** When the next checkpoint is due. Times are wall-clock seconds. */
export class CheckpointPace {
  private dueAt: number;

  constructor(
    now: number,
    private readonly chosen?: number,
  ) {
    this.dueAt = now + (chosen ?? USUAL_INTERVAL);
  }

  isDue(now: number): boolean {
    return now >= this.dueAt;
  }

  made(began: number, ended: number): void {
    this.dueAt = ended + (this.chosen ?? Math.max(USUAL_INTERVAL, (ended - began) / MOST_COST));
  }
}
