import { stat } from 'node:fs/promises';
import type { SqlJsStatic } from 'sql.js';
import { messageOf } from '../../src-common/message-of.ts';
import { fileError, readBytes, readStart } from './files.ts';

export type SqlValue = number | string | Uint8Array | null;
export type SqlRow = Record<string, SqlValue>;

/** A database read into memory, so that nothing is written beside the user's file, not even a lock. */
export interface SqliteFile {
  all<Row = SqlRow>(sql: string, values?: SqlValue[]): Row[];
  each<Row = SqlRow>(sql: string, values?: SqlValue[]): Generator<Row>;
  /** Views do not count: one from a file may compute without end. */
  hasTable(name: string): boolean;
  warnings: string[];
  close(): void;
}

const LARGEST_BYTES = 2e9;
const HEADER_BYTES = 100;

export const looksLikeSqlite = (start: Buffer): boolean => start.toString('latin1', 0, 16) === 'SQLite format 3\0';

/** A table's or a column's name, as SQL. */
export const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;

let engine: Promise<SqlJsStatic> | undefined;

export async function openSqlite(path: string, mostBytes = LARGEST_BYTES): Promise<SqliteFile> {
  const damaged = (cause: string): Error => fileError(path, `is damaged (${cause}). Copy or export it again.`);
  const header = await readStart(path, HEADER_BYTES);
  if (!looksLikeSqlite(header) || header.length < HEADER_BYTES) throw damaged('it has no SQLite header');
  const bytes = await readBytes(path, mostBytes);
  const pageSize = bytes.readUInt16BE(16) === 1 ? 65536 : bytes.readUInt16BE(16);
  const isCountValid = bytes.readUInt32BE(24) === bytes.readUInt32BE(92);
  const isShort = isCountValid ? bytes.readUInt32BE(28) * pageSize > bytes.length : bytes.length % pageSize !== 0;
  if (isShort) throw damaged('it is cut short');
  // The copy has no write-ahead log, and must not look for one.
  bytes.fill(1, 18, 20);
  const log = await stat(`${path}-wal`).catch(() => undefined);
  engine ??= import('sql.js').then(({ default: start }) => start());
  const database = new (await engine).Database(bytes);

  function* each<Row>(sql: string, values: SqlValue[] = []): Generator<Row> {
    let statement;
    try {
      statement = database.prepare(sql, values);
      while (statement.step()) yield statement.getAsObject() as Row;
    } catch (error) {
      throw damaged(messageOf(error));
    } finally {
      statement?.free();
    }
  }
  const all = <Row>(sql: string, values?: SqlValue[]): Row[] => [...each<Row>(sql, values)];
  return {
    all,
    each,
    hasTable: (name) =>
      all("SELECT 1 FROM sqlite_master WHERE type = 'table' AND name = ? COLLATE NOCASE", [name]).length > 0,
    warnings: log?.size
      ? [`${path} may be open in another program, and its latest edits were not read. Close it there.`]
      : [],
    close: () => database.close(),
  };
}
