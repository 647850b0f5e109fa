import type { Backend } from '../backends/backend.ts';

export interface PoolState {
  size: number;
  returned: [length: number, starts: number[]][];
}

/** Hands out stretches of the back end's pool, and reuses those that come back. */
export class Pool {
  /** Elements ever handed out. */
  size = 0;
  private returned = new Map<number, number[]>();

  constructor(
    private readonly backend: Backend,
    readonly limit: number,
  ) {}

  /** Elements that have never been handed out. */
  get untouched(): number {
    return this.limit - this.size;
  }

  hasSpare(length: number): boolean {
    return Boolean(this.returned.get(length)?.length);
  }

  /** A stretch that may hold anything. */
  take(length: number): number {
    return this.returned.get(length)?.pop() ?? this.takeNew(length);
  }

  /** Grows the back end's buffer once for stretches that are about to be taken new. */
  expect(length: number): void {
    this.backend.reserve('pool', this.size + length);
  }

  /** A stretch of zeros. */
  takeNew(length: number): number {
    this.size += length;
    this.backend.reserve('pool', this.size);
    return this.size - length;
  }

  save(): PoolState {
    return { size: this.size, returned: [...this.returned] };
  }

  restore({ size, returned }: PoolState): void {
    this.size = size;
    this.returned = new Map(returned);
  }

  giveBack(start: number, length: number): void {
    if (!this.returned.has(length)) this.returned.set(length, []);
    this.returned.get(length)?.push(start);
  }
}
