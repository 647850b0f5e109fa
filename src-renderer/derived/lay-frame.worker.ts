import type { Frame } from '../../src-common/results.ts';
import { layFrame, WATER_FIELDS, type Ground } from './lay-frame.ts';

// The first message is the run's ground. Each later one is a frame, and is answered in turn.

let ground: Ground | undefined;

self.onmessage = ({ data }: MessageEvent<Ground | Frame>): void => {
  if ('bed' in data) ground = data;
  else if (ground) {
    const water = layFrame(data, ground);
    const fields = [...WATER_FIELDS.map((name) => water[name]), water.concentration];
    const transfer = fields.flatMap((field) => [...(field?.blocks.values() ?? [])].map(({ buffer }) => buffer));
    self.postMessage(water, { transfer });
  }
};
