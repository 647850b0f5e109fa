/** Turns what one version stored into what the next would have. It leaves its argument as it is. */
export type Migration = (stored: Record<string, unknown>) => Record<string, unknown>;

/** A kind of stored data, with every version that it has had. The first is 1, and each migration makes another. */
export class Format {
  readonly version: number;

  constructor(private readonly migrations: Migration[] = []) {
    this.version = migrations.length + 1;
  }

  isNewer(version: unknown): version is number {
    return typeof version === 'number' && version > this.version;
  }

  /** Brings stored data, which has its version as `format`, up to date. All else is left for its reader to refuse. */
  migrate(stored: unknown): unknown {
    const version = (stored as { format?: unknown } | null | undefined)?.format as number;
    if (!Number.isInteger(version) || version < 1 || version >= this.version) return stored;
    return this.migrations
      .slice(version - 1)
      .reduce(
        (data, migration, index) => ({ ...migration(data), format: version + index + 1 }),
        stored as Record<string, unknown>,
      );
  }
}
