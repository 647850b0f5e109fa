import { bindBuffers, type BufferName, type Buffers } from '../../passes/buffers.ts';
import { ENTRY_POINTS, type TilePass } from '../../passes/entry-points.ts';
import { BUFFER_NAMES } from '../backend.ts';
import { ReferenceBackend } from './reference-backend.ts';

/** A GPU fetches its memory in sectors of 32 bytes. */
export const SECTOR_WORDS = 8;

/** Elements, and the sectors that hold them, each counted once for each team that loads it, and once if it stores it. */
export interface Traffic {
  loaded: number;
  stored: number;
  sectors: number;
}

/** Tells a team's first use of an element from its later ones. */
class FirstUses {
  private teams = new Int32Array();

  isFirst(index: number, team: number): boolean {
    if (index >= this.teams.length) {
      const grown = new Int32Array(2 * index + 1);
      grown.set(this.teams);
      this.teams = grown;
    }
    if (this.teams[index] === team) return false;
    this.teams[index] = team;
    return true;
  }
}

/** The reference, watched: it counts what each tile's pass, and each tick, takes from the buffers and gives to them. */
export class CountingBackend extends ReferenceBackend {
  readonly traffic = Object.fromEntries(
    BUFFER_NAMES.map((name) => [name, { loaded: 0, stored: 0, sectors: 0 }]),
  ) as Record<BufferName, Traffic>;
  private team = 0;
  private watching?: { plain: Buffers; watched: Buffers };

  /** Gives the key back as an index. */
  private counter(traffic: Traffic, use: 'loaded' | 'stored'): (key: string | symbol) => number {
    const [elements, sectors] = [new FirstUses(), new FirstUses()];
    return (key) => {
      const index = Number(key) | 0;
      if (!elements.isFirst(index, this.team)) return index;
      traffic[use]++;
      if (sectors.isFirst(Math.floor(index / SECTOR_WORDS), this.team)) traffic.sectors++;
      return index;
    };
  }

  private watch(name: BufferName): Buffers[BufferName] {
    const values = this.buffers[name];
    const [load, store] = [this.counter(this.traffic[name], 'loaded'), this.counter(this.traffic[name], 'stored')];
    // With the array itself as the target, every access would be checked against it.
    return new Proxy(Object.create(null) as typeof values, {
      get: (_, key) => values[load(key)],
      set: (_, key, value: number) => {
        values[store(key)] = value;
        return true;
      },
    });
  }

  private startTeam(): void {
    if (this.watching?.plain !== this.buffers) {
      const watched = Object.fromEntries(BUFFER_NAMES.map((name) => [name, this.watch(name)]));
      this.watching = { plain: this.buffers, watched: watched as unknown as Buffers };
    }
    bindBuffers(this.watching.watched, this.scratch);
    this.team++;
  }

  protected override work(pass: TilePass, count: number): void {
    // That pass only times the ghosts, and a GPU leaves it out.
    if (pass === 'ghostTile') return;
    for (let index = 0; index < count; index++) {
      this.startTeam();
      ENTRY_POINTS[pass](index);
    }
  }

  protected override tick(): void {
    this.startTeam();
    ENTRY_POINTS.tick();
  }
}
