// What differs between a project and the run that it is to carry on. Files go by name and content, so both may move.
import { isDeepStrictEqual } from 'node:util';
import { fileNameOf } from '../../src-common/file-name.ts';
import type { Problem } from '../../src-common/input-error.ts';
import type { Project } from '../../src-common/project/schema.ts';
import { solvedPart } from '../../src-common/project/solved-part.ts';
import { formatPath } from '../../src-common/project/validate.ts';
import { withFilesRenamed } from '../project/named-files.ts';
import type { Checksum } from './checksums.ts';

const CURE = 'Put it back to resume the run, or start a new one.';
const LONGEST_SHOWN = 40;

const nameOf = (path: string): string => fileNameOf(path).normalize();
const isGroup = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

function differences(before: unknown, now: unknown, path: PropertyKey[]): Problem[] {
  if (isDeepStrictEqual(before, now)) return [];
  // A point, a line or a series is one thing.
  const hasParts = (value: unknown): boolean =>
    isGroup(value) && (!Array.isArray(value) || value.every((entry) => isGroup(entry) && !Array.isArray(entry)));
  if (isGroup(before) && isGroup(now) && hasParts(before) && hasParts(now)) {
    return Object.keys({ ...before, ...now }).flatMap((key) =>
      differences(before[key], now[key], [...path, Array.isArray(now) ? Number(key) : key]),
    );
  }
  const [was, is] = [before, now].map((value) => JSON.stringify(value));
  const change = !was
    ? 'was added'
    : !is
      ? 'was removed'
      : Math.max(was.length, is.length) > LONGEST_SHOWN
        ? 'has changed'
        : `has changed from ${was} to ${is}`;
  return [{ field: formatPath(path), message: `${change} since the run started. ${CURE}` }];
}

export function changedSettings(before: Project, now: Project): Problem[] {
  const [was, is] = [before, now].map((project) => withFilesRenamed({ ...solvedPart(project), duration: 0 }, nameOf));
  return differences(was, is, []);
}

export function changedFiles(before: Checksum[], now: Checksum[]): Problem[] {
  const lacks = (list: Checksum[], { file, sha256 }: Checksum): boolean =>
    !list.some((other) => nameOf(other.file) === nameOf(file) && other.sha256 === sha256);
  const isNamedIn = (list: Checksum[], { file }: Checksum): boolean =>
    list.some((other) => nameOf(other.file) === nameOf(file));
  const messages = [
    ...now
      .filter((each) => lacks(before, each))
      .map((each) => `${each.file} ${isNamedIn(before, each) ? 'has changed' : 'was added'} since the run started.`),
    ...before.filter((each) => !isNamedIn(now, each)).map(({ file }) => `${file} was read by the run, and is not now.`),
  ];
  // Two files of one name may have changed places.
  if (messages.length === 0) {
    const moved = now.filter(({ sha256 }, index) => sha256 !== before[index]?.sha256);
    messages.push(...moved.map(({ file }) => `${file} has changed since the run started.`));
  }
  return messages.map((message) => ({ field: '', message: `${message} ${CURE}` }));
}
