import type { ReadAt } from './binary.ts';

const [ENTRY_BYTES, MOST_SIBLINGS, LARGEST_NODE_BYTES] = [120, 10_000, 100e6];

/** An entry in the tree of an Erdas Imagine (HFA) file. */
export interface ErdasNode {
  name: string;
  type: string;
  children(): Promise<ErdasNode[]>;
  fields(): Promise<Fields>;
}

const textOf = (bytes: Buffer): string => bytes.toString('latin1').split('\0')[0];

/** Reads a node's fields in their order. All are little-endian. */
export class Fields {
  private at = 0;
  constructor(readonly bytes: Buffer) {}

  take(length: number): Buffer {
    if (this.at + length > this.bytes.length) throw new Error('a record is too short');
    return this.bytes.subarray(this.at, (this.at += length));
  }
  short(): number {
    return this.take(2).readUInt16LE();
  }
  long(): number {
    return this.take(4).readUInt32LE();
  }
  double(): number {
    return this.take(8).readDoubleLE();
  }
  /** A pointer gives the count of the items, which follow it at once. */
  pointer(): number {
    return this.take(8).readUInt32LE();
  }
  text(): string {
    return textOf(this.take(this.pointer()));
  }
  doubles(): number[] {
    const count = this.pointer();
    const bytes = this.take(8 * count);
    return Array.from({ length: count }, (_, index) => bytes.readDoubleLE(8 * index));
  }
  pair(): [number, number] {
    this.pointer();
    return [this.double(), this.double()];
  }
}

async function siblingsFrom(readAt: ReadAt, first: number): Promise<ErdasNode[]> {
  const nodes: ErdasNode[] = [];
  const seen = new Set<number>();
  for (let at = first; at !== 0;) {
    if (seen.has(at) || seen.add(at).size > MOST_SIBLINGS) throw new Error('its entries link in a circle');
    const entry = await readAt(at, ENTRY_BYTES);
    const [next, , , child, data, size] = [0, 4, 8, 12, 16, 20].map((offset) => entry.readUInt32LE(offset));
    nodes.push({
      name: textOf(entry.subarray(24, 88)),
      type: textOf(entry.subarray(88)),
      children: () => siblingsFrom(readAt, child),
      fields: async () => new Fields(await readAt(data, Math.min(size, LARGEST_NODE_BYTES))),
    });
    at = next;
  }
  return nodes;
}

/** The children of the root, which can be read while `readAt` can. */
export async function topNodes(readAt: ReadAt): Promise<ErdasNode[]> {
  const header = (await readAt(16, 4)).readUInt32LE();
  const [root] = await siblingsFrom(readAt, (await readAt(header + 8, 4)).readUInt32LE());
  return root ? root.children() : [];
}
