import { existsSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { EnsembleSummary } from '../../src-common/ensemble.ts';
import { InputError } from '../../src-common/input-error.ts';
import { checksumOf } from '../run/checksums.ts';
import { changedInputs } from './changed-ensemble.ts';
import { memberPath, readEnsemble } from './ensemble-folder.ts';
import type { MemberSolver } from './ensemble-request.ts';
import { freeSolvers } from './free-solvers.ts';
import type { MemberBuilder } from './member-builder.ts';
import { readMember, writeMember, type MemberRecord, type StoredMember } from './member-file.ts';
import { drawMembers } from './sampling.ts';
import { solveMember } from './solve-member.ts';

/** An ensemble in its folder. Members count from 1. Each has a file of its own, so many processes can add them. */
export class Ensemble {
  private readonly draws: number[][];

  constructor(
    readonly folder: string,
    readonly summary: EnsembleSummary,
    readonly builder: MemberBuilder,
  ) {
    this.draws = drawMembers(summary.inputs, summary.members, summary.seed);
  }

  valuesOf(member: number): number[] {
    return this.draws[member - 1];
  }

  /** Nothing if its file is missing, damaged, or another member's. */
  stored(member: number): StoredMember | undefined {
    const path = memberPath(this.folder, member);
    const stored = existsSync(path) ? readMember(path) : undefined;
    const isOwn = stored?.ensemble === this.summary.id && stored.member === member;
    return isOwn && isDeepStrictEqual(stored.values, this.valuesOf(member)) ? stored : undefined;
  }

  async allStored(): Promise<(StoredMember | undefined)[]> {
    const all = [];
    for (let member = 1; member <= this.summary.members; member++) {
      all.push(this.stored(member));
      await setImmediate();
    }
    return all;
  }

  /** Those that are missing, damaged or failed. */
  async pending(): Promise<number[]> {
    return (await this.allStored()).flatMap((stored, index) => (stored?.figures ? [] : [index + 1]));
  }

  /** Shapes and series are read again for each member, and on a cluster everything is. */
  async checkUnchanged(): Promise<void> {
    const { folder, summary, builder } = this;
    const now = [];
    for (const file of builder.nominal.inputs) now.push(await checksumOf(file));
    const changes = changedInputs(summary.checksums.slice(1), now);
    if (changes.length > 0) throw new InputError(changes);
    if ((await readEnsemble(folder))?.id !== summary.id) {
      throw new InputError(`The ensemble in ${folder} was removed or replaced while its members were being solved.`);
    }
  }

  /** Solves a member and stores its result or its error. Nothing if it was stopped. */
  async solve(
    member: number,
    solver: MemberSolver,
    onShare?: (share: number) => unknown,
  ): Promise<MemberRecord | undefined> {
    freeSolvers();
    const values = this.valuesOf(member);
    const result = await solveMember(this.builder, values, solver, onShare);
    if (!result) return undefined;
    const { layers, ...rest } = result;
    const record = { ensemble: this.summary.id, member, values, ...rest };
    await this.checkUnchanged();
    await writeMember(memberPath(this.folder, member), record, layers);
    return record;
  }
}
