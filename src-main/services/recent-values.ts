/** Keeps the values that were last asked for. Failures are not kept. */
export class RecentValues<Value> {
  private readonly values = new Map<string, Promise<Value>>();

  constructor(private readonly most: number) {}

  get(key: string, make: () => Promise<Value>): Promise<Value> {
    const value = this.values.get(key) ?? make();
    this.values.delete(key);
    this.values.set(key, value);
    for (const oldest of this.values.keys()) if (this.values.size > this.most) this.values.delete(oldest);
    value.catch(() => this.values.get(key) === value && this.values.delete(key));
    return value;
  }
}
