import type { Backend } from '../backends/backend.ts';

/** Hands out stretches of the back end's pool, and reuses those that come back. */
export class Pool {
  /** Elements ever handed out. */
  size = 0;
  private spare = 0;
  private readonly returned = new Map<number, number[]>();

  constructor(
    private readonly backend: Backend,
    readonly limit: number,
  ) {}

  /** Elements that can still be taken. */
  get room(): number {
    return this.limit - this.size + this.spare;
  }

  take(length: number): number {
    const reused = this.returned.get(length)?.pop();
    if (reused !== undefined) {
      this.spare -= length;
      return reused;
    }
    this.size += length;
    this.backend.reserve('pool', this.size);
    return this.size - length;
  }

  giveBack(start: number, length: number): void {
    if (!this.returned.has(length)) this.returned.set(length, []);
    this.returned.get(length)?.push(start);
    this.spare += length;
  }
}
