/** Holds a run between batches of steps while it is paused, and keeps the clock that leaves pauses out. */
export class PauseGate {
  isClosed = false;
  private readonly stopper = new AbortController();
  readonly cancelled = this.stopper.signal;
  private release?: () => void;
  private heldMs = 0;
  private readonly began = performance.now();

  pause(): void {
    this.isClosed = !this.cancelled.aborted;
  }

  resume(): void {
    this.isClosed = false;
    this.release?.();
  }

  cancel(): void {
    this.stopper.abort();
    this.resume();
  }

  async pass(): Promise<void> {
    if (!this.isClosed) return;
    const start = performance.now();
    await new Promise<void>((resolve) => (this.release = resolve));
    this.heldMs += performance.now() - start;
  }

  workingSeconds(): number {
    return (performance.now() - this.began - this.heldMs) / 1000;
  }
}
