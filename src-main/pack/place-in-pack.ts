import { basename, dirname, parse } from 'node:path';
import { folded } from '../../src-common/file-name.ts';
import { safeFileName } from '../services/projects/file-names.ts';

/**
 * Gives each input a numbered folder of the pack. Each group is a file and then its side-cars. Files from one folder
 * stay together, unless their names would become alike on the way. `sources` holds each file by its name in the pack,
 * and `names` that name by the first file of each group.
 */
export function placeInPack(groups: string[][]): { sources: Map<string, string>; names: Map<string, string> } {
  const folders: { origin: string; owners: Map<string, string> }[] = [];
  const [sources, names, taken] = [new Map<string, string>(), new Map<string, string>(), new Set<string>()];
  for (const group of groups) {
    const [main] = group;
    // Its stem counts too, as that is how side-cars are found.
    const claims = [basename(main), parse(main).name].map((own, kind) => [kind + folded(safeFileName(own)), own]);
    const fits = ({ origin, owners }: (typeof folders)[number]): boolean =>
      origin === dirname(main) && claims.every(([key, own]) => (owners.get(key) ?? own) === own);
    const index = folders.some(fits)
      ? folders.findIndex(fits)
      : folders.push({ origin: dirname(main), owners: new Map() }) - 1;
    for (const [key, own] of claims) folders[index].owners.set(key, own);
    const nameOf = (file: string): string => `inputs/${index + 1}/${safeFileName(basename(file))}`;
    // Of side-cars that differ only in letter case, readers take the one whose stem is the file's own.
    const hasOwnStem = (file: string): number => Number(basename(file).startsWith(parse(main).name));
    for (const file of group.toSorted((one, other) => hasOwnStem(other) - hasOwnStem(one))) {
      if (!taken.has(folded(nameOf(file)))) sources.set(nameOf(file), file);
      taken.add(folded(nameOf(file)));
    }
    names.set(main, nameOf(main));
  }
  return { sources, names };
}
