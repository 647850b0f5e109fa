import { win32 } from 'node:path';
import type { Motion } from '../../../src-common/project/ground.ts';
import type { Project } from '../../../src-common/project/schema.ts';
import type { Wording } from '../wording.ts';

function sentenceOf(motion: Motion, words: Wording): string {
  switch (motion.kind) {
    case 'fault': {
      const { slip, rake, riseTime, width, dip, depth, position = 'top edge', ruptureSpeed, model } = motion;
      const spread = ruptureSpeed ? `, spreading at ${words.setting(ruptureSpeed, 'speed')}` : '';
      return (
        `a slip of ${words.setting(slip)} at a rake of ${rake}° in ${riseTime} s${spread}, on a fault ${words.setting(width)} wide ` +
        `that dips ${dip}°, with its ${position === 'sift' ? 'top edge' : position} ${words.setting(depth)} deep, by ` +
        (model === 'elastic' ? 'the elastic model in plane strain' : 'Okada’s solution')
      );
    }
    case 'subfaults':
      return `the subfaults in ${win32.basename(motion.file)}, placed by “${motion.position}”, by Okada’s solution`;
    case 'dtopo':
      return `the motion in ${win32.basename(motion.file)}`;
    case 'slide': {
      const { volume, length, width, speed } = motion;
      const pace = speed === undefined ? 'as a table gives' : `at up to ${words.setting(speed, 'speed')}`;
      return `a rigid mass of ${words.setting(volume, 'volume')}, ${words.setting(length)} by ${words.setting(width)}, that slides ${pace}`;
    }
  }
}

export function motionWords({ motions = [] }: Project, words: Wording): string | undefined {
  const lines = motions.map(
    (motion, index) =>
      `${motion.name ?? `Motion ${index + 1}`}: ${sentenceOf(motion, words)}${motion.start ? `, from ${motion.start} s` : ''}.`,
  );
  return lines.length > 0
    ? [...lines, 'The ground moves only up and down, and the water rides on it.'].join('\n')
    : undefined;
}
