import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { REQUESTS } from '../../../src-common/api/messages.ts';
import { projectJsonSchema } from '../../../src-common/project/schema.ts';
import { inputsOf } from '../../../src-main/project/named-files.ts';
import { canLink } from '../../support/needs.ts';
import { channel, damBreak, gridText, openStudy } from './support.ts';

const OUTSIDE = /outside the folders/;

describe('what the window can reach', () => {
  it.runIf(canLink())('refuses every message that names a path outside, however it is spelt', async () => {
    const { ask, folder, outside, document, path } = await openStudy();
    writeFileSync(join(outside, 'a.freshet'), JSON.stringify(document));
    symlinkSync(outside, join(folder, 'link'));
    for (const place of [outside, `${folder}/../study-secrets`, join(folder, 'link')]) {
      const file = `${place}/a.freshet`;
      const samples = { path: file, folder: place, files: [file], file, source: { project: path, file }, to: 'b' };
      const others = {
        document,
        product: 'outline',
        format: 'kmz',
        stem: 'a',
        dam: 0,
        other: place,
        index: 0,
        name: 'terrain',
        values: new Float32Array(1),
        quantity: 'level',
        members: 2,
        seed: 1,
        units: 'si',
      };
      const withPaths = Object.entries(REQUESTS).filter(([, { shape }]) =>
        Object.keys(shape).some((key) => key in samples),
      );
      expect(withPaths.length).toBeGreaterThan(19);
      for (const [name, { shape }] of withPaths) {
        const request = Object.fromEntries(Object.entries({ ...samples, ...others }).filter(([key]) => key in shape));
        if (name === 'baseMap.open') request.source = { file };
        if (name === 'channel.saveOutflow') request.hydrograph = [[0, 1]];
        if (name.startsWith('ensemble.') && 'name' in shape) request.name = shape.name.options[0];
        await expect(ask(name, request), name).rejects.toThrow(OUTSIDE);
      }
      await expect(ask('project.saveAs', { path, document, to: `${place}/b.freshet` })).rejects.toThrow(OUTSIDE);
    }
    expect(readdirSync(outside)).toEqual(['a.freshet']);
  });

  it.runIf(canLink())('writes through no link that leads outside, nor over a file that is not a project', async () => {
    const { ask, folder, outside, document, path, home } = await openStudy();
    symlinkSync(join(outside, 'new.freshet'), join(folder, 'dangling.freshet'));
    symlinkSync(outside, join(folder, 'valley.runs'));
    await expect(ask('project.save', { path: join(folder, 'dangling.freshet'), document })).rejects.toThrow(OUTSIDE);
    await expect(ask('run.start', { path, document })).rejects.toThrow(OUTSIDE);
    await expect(ask('project.save', { path: join(folder, 'ground.asc'), document })).rejects.toThrow(/not a project/);
    await expect(ask('project.save', { path: join(home, '.state', 'a.freshet'), document })).rejects.toThrow(OUTSIDE);
    await expect(ask('project.saveAs', { path, document, to: '../b' })).rejects.toThrow(/cannot name a file/);
    await expect(ask('project.open', { path: 'valley.freshet' })).rejects.toThrow(/not a full path/);
    mkdirSync(join(folder, 'notes'));
    await expect(ask('run.delete', { folder: join(folder, 'notes') })).rejects.toThrow(/holds no run/);
    expect([readdirSync(outside), existsSync(join(folder, 'notes'))]).toEqual([[], true]);
  });

  it('checks the files in a document, and lets none be smuggled in by saving or uploading it', async () => {
    const { ask, services, outside, path } = await openStudy();
    writeFileSync(join(outside, 'g.asc'), gridText(40, 20, 10, channel));
    const document = { ...damBreak(), terrain: [{ file: '..\\study-secrets\\g.asc' }] };
    for (const name of ['project.save', 'terrain.describe', 'run.start', 'adjoint.rank']) {
      await expect(ask(name, { path, document }), name).rejects.toThrow(OUTSIDE);
    }
    await expect(ask('reservoir.fill', { path, document, dam: 0 })).rejects.toThrow(OUTSIDE);
    expect(await ask('project.check', { path, document })).toEqual({
      problems: [{ field: 'terrain[0].file', message: expect.stringMatching(OUTSIDE) }],
      warnings: [],
    });
    const content = [Buffer.from(JSON.stringify({ ...document, terrain: [{ file: join(outside, 'g.asc') }] }))];
    expect((await services.upload({ name: 'x.freshet', batch: '00000000', content })).error).toMatch(OUTSIDE);
    expect(readFileSync(path, 'utf8')).not.toContain('secrets');
  });

  it('reads the files that an opened project names, and those that a dialog granted, but not their neighbours', async () => {
    const document = { ...damBreak(), terrain: [{ file: '../study-secrets/g.asc' }] };
    const { ask, services, outside, path } = await openStudy(document);
    writeFileSync(join(outside, 'g.asc'), gridText(40, 20, 10, channel));
    writeFileSync(join(outside, 'q.csv'), '0,1\n');
    await ask('project.open', { path });
    expect((await ask('terrain.describe', { path, document })).highest).toBe(30);
    const series = { source: { project: path, file: '../study-secrets/q.csv' }, quantity: 'discharge' };
    await expect(ask('series.read', series)).rejects.toThrow(OUTSIDE);
    await services.grantFiles([join(outside, 'q.csv')]);
    expect(await ask('series.read', series)).toEqual([[0, 1]]);
    await expect(ask('project.save', { path: join(outside, 'a.freshet'), document })).rejects.toThrow(OUTSIDE);
  });

  it('offers a recent project only if it is within reach, unless the host reopens them', async () => {
    const { ask, start, path } = await openStudy();
    await ask('project.open', { path });
    const recent = async (options) =>
      (await (await start({ initialProject: undefined, ...options })).ask('app.welcome')).recent;
    expect(await recent({})).toEqual([]);
    expect(await recent({ reopensRecent: true })).toEqual([{ path, name: 'valley' }]);
  });

  it('knows every place where the schema takes free text that is not a name', () => {
    const NOT_FILES =
      /(^|\.)(name|of|crs|\$schema|layer|field|nameField|labelField|color|attribution|url|sheet|timeColumn|column|unit|title|author|client|note|verticalDatum|description|compareWith|where\.key)$/;
    /** A document for each place, down every branch of every union. */
    const documentsOf = (schema, field) =>
      (schema.anyOf ?? schema.oneOf)?.flatMap((option) => documentsOf(option, field)) ??
      (schema.type === 'string' && !schema.enum && !schema.const
        ? [[field, 'file']]
        : schema.items
          ? documentsOf(schema.items, `${field}[0]`).map(([place, value]) => [place, [value]])
          : Object.entries(schema.properties ?? { key: schema.additionalProperties ?? {} }).flatMap(([key, inner]) =>
              (schema.type === 'object' ? documentsOf(inner, field ? `${field}.${key}` : key) : []).map(
                ([place, value]) => [place, { [key]: value }],
              ),
            ));
    const documents = documentsOf(projectJsonSchema(), '');
    expect(documents.length).toBeGreaterThan(50);
    for (const [place, document] of documents) {
      const found = inputsOf('/a.freshet', document).map(({ field }) => field);
      expect(found, place).toEqual(NOT_FILES.test(place) ? [] : [place]);
    }
  });

  it('answers unknown and malformed messages with a value', async () => {
    const { services } = await openStudy();
    for (const name of ['constructor', 'run.nothing', 7])
      expect((await services.handle(name, {})).error).toMatch(/no such message/);
    expect((await services.handle('run.frame', { folder: '/a', index: -1 })).error).toMatch(/malformed.*index/s);
  });
});
