import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from '../../scripts/bundle.ts';

const { scripts, dependencies, devDependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

it("has scripts that Windows's cmd reads as a POSIX shell does: Node programs, plain words and &&", () => {
  const programs = ['node', 'npm', 'tsc', ...Object.keys({ ...dependencies, ...devDependencies })];
  const commands = Object.values<string>(scripts).flatMap((script) => script.split(' && '));
  const isPortable = (command) => /^[\w ./:-]+$/.test(command) && programs.includes(command.split(' ')[0]);
  expect(commands.filter((command) => !isPortable(command))).toEqual([]);
});
