import { appendFileSync, closeSync, createReadStream, fsync, openSync, truncateSync } from 'node:fs';
import { promisify } from 'node:util';
import { crc32 } from 'node:zlib';

/** How far a table had been written. */
export interface TableMark {
  bytes: number;
  crc: number;
}

export async function startsAsMarked(path: string, { bytes, crc }: TableMark): Promise<boolean> {
  const found = { bytes: 0, crc: 0 };
  try {
    for await (const chunk of createReadStream(path, { end: bytes - 1 })) {
      found.bytes += chunk.length;
      found.crc = crc32(chunk, found.crc);
    }
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
  }
  return found.bytes === bytes && found.crc === crc;
}

/** A CSV file that grows without a buffer: a write takes microseconds, and a killed run keeps every row. */
export class TableFile {
  mark: TableMark = { bytes: 0, crc: 0 };
  private readonly file: number;

  /** With a mark, it cuts the file back to there, and goes on. */
  constructor(
    private readonly path: string,
    columns: string[],
    mark?: TableMark,
  ) {
    if (mark) truncateSync(path, mark.bytes);
    this.file = openSync(path, mark ? 'a' : 'ax');
    if (mark) this.mark = mark;
    else this.append(`${columns.join()}\n`);
  }

  append(text: string): void {
    const bytes = Buffer.from(text);
    try {
      appendFileSync(this.file, bytes);
    } catch (error) {
      // A full disk may have taken half a row, whose last number would read as another.
      truncateSync(this.path, this.mark.bytes);
      throw error;
    }
    this.mark = { bytes: this.mark.bytes + bytes.length, crc: crc32(bytes, this.mark.crc) };
  }

  /** Resolves when the rows so far would survive a loss of power. */
  sync(): Promise<void> {
    return promisify(fsync)(this.file);
  }

  close(): void {
    closeSync(this.file);
  }
}

/** Opens one of a run's tables by its file's name. */
export type OpenTable = (name: string, columns: string[]) => TableFile;
