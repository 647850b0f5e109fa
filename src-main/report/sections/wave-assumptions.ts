// What the assumptions say of the options for waves. Each gives nothing when its option is off.
import { win32 } from 'node:path';
import type { Motion } from '../../../src-common/project/ground.ts';
import type { Project } from '../../../src-common/project/schema.ts';
import { capital, clock, significant, type Wording } from '../wording.ts';

function describeMotion(motion: Motion, words: Wording): string {
  switch (motion.kind) {
    case 'fault': {
      const { width, depth, dip, rake, slip, riseTime, model } = motion;
      const plane = `a fault ${words.setting(width)} wide at a depth of ${words.setting(depth)}, dipping at ${dip}°`;
      const solution = model === 'okada' ? 'Okada’s solution' : 'the elastic model in plane strain';
      return `${plane}, slips ${words.setting(slip)} at a rake of ${rake}° in ${clock(riseTime)}, by ${solution}`;
    }
    case 'subfaults':
      return `the subfaults in ${win32.basename(motion.file)} slip, by Okada’s solution`;
    case 'dtopo':
      return `the ground moves as in ${win32.basename(motion.file)}`;
    case 'slide': {
      const pace = motion.speed ? `at up to ${words.setting(motion.speed, 'speed')}` : 'at given times';
      return `a slide of ${words.measure(motion.volume, 'volume')} keeps its shape and follows its path ${pace}`;
    }
  }
}

export function motionWords({ motions = [] }: Project, words: Wording): string | undefined {
  const sentences = motions.map((motion) => {
    const text = `${describeMotion(motion, words)}${motion.start ? `, from ${clock(motion.start)} on` : ''}.`;
    return motion.name ? `${motion.name}: ${text}` : capital(text);
  });
  return sentences.join('\n') || undefined;
}

export function sphereWords(radius: number | undefined): string {
  return radius ? ` on a sphere of radius ${significant(radius / 1000, 4)} km` : '';
}

export function targetWords({ adjoint, grid }: Project): string | undefined {
  if (!adjoint || grid.levels === 1) return undefined;
  return (
    `Only the waves that reach the target between ${clock(adjoint.start)} and ${clock(adjoint.end)} are refined. ` +
    'Results elsewhere and at other times are coarse, and may be much too low.'
  );
}
