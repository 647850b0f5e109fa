import { parse } from 'csv-parse/sync';
import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { hasPoppler, pdfInfo, pdfList, pdfPicture, pdfWords } from '../../support/poppler.ts';
import { sum } from '../model/support.ts';
import { DAM, MARKUP, NOTE, reportOf, runStudy, SOUTH } from './small-study.ts';

const numberIn = (text: string) => Number(text.replaceAll(',', ''));

/** The numbers in a row, with each time as seconds. */
const numbersIn = (text: string) =>
  text
    .replace(/(\d+) min(?: (\d\d) s)?/g, (_, minutes, seconds = 0) => `${60 * minutes + Number(seconds)}`)
    .match(/\d[\d,.]*/g)!
    .map(numberIn);

/** To the three significant digits that are printed. */
const about = (value: number) => expect.closeTo(value, 2 - Math.floor(Math.log10(value)));

describe.skipIf(!hasPoppler)('the report of a run', () => {
  let home: string;
  let run: Awaited<ReturnType<typeof runStudy>>;
  const reports: Record<string, Awaited<ReturnType<typeof reportOf>>> = {};
  const read = (name: string) => readFileSync(join(run.folder, name), 'utf8');
  const csv = (name: string) => parse<Record<string, never>>(read(name), { columns: true, cast: true, bom: true });

  beforeAll(async () => {
    home = mkdtempSync(join(tmpdir(), 'freshet é-'));
    run = await runStudy(home);
    run.summary = JSON.parse(read('summary.json'));
    expect(run.summary.error).toBeUndefined();
    reports.si = await reportOf(run.folder);
    reports.us = await reportOf(run.folder, { units: 'us' });
  });
  afterAll(() => rmSync(home, { recursive: true, force: true }));

  it('has every section, on the page that the contents give', () => {
    const { pages, warnings } = reports.si;
    expect(warnings).toEqual([]);
    expect(pages[0]).toContain('Summary of findings');
    const contents = [...pages[1].matchAll(/^(\d \D+) (\d+)$/gm)];
    expect(contents.map(([, title]) => title)).toEqual([
      '1 Inputs',
      '2 Assumptions',
      '3 Dam and breach',
      '4 Hydrographs',
      '5 Arrival and peak',
      '6 Hazard and consequences',
      '7 Quality checks',
      '8 Map sheets',
    ]);
    for (const [, title, page] of contents) expect(pages[Number(page) - 1].split('\n')).toContain(title);
    pages.forEach((text, index) => {
      expect(text).toContain(NOTE);
      expect(text).toContain(`Page ${index + 1} of ${pages.length}`);
      expect(text).not.toMatch(/undefined|NaN|Infinity|\[object|PARTIAL/);
      expect(text).not.toContain(home);
    });
  });

  it('lists each input with its size and SHA-256', () => {
    const uses = {
      'study.freshet': 'Project',
      'relief é.asc': 'Terrain',
      'people.asc': 'Population',
      'houses.geojson': 'Buildings',
      'roads.geojson': 'Roads',
      'schools.geojson': 'Facilities',
    };
    for (const [name, use] of Object.entries(uses)) {
      const bytes = readFileSync(join(home, name));
      const checksum = createHash('sha256').update(bytes).digest('hex');
      expect(reports.si.prose).toContain(`${name} ${use} ${bytes.length.toLocaleString('en')} ${checksum}`);
    }
  });

  it('states the assumptions, and the breach beside the five regressions', () => {
    const { prose, row } = reports.si;
    expect(prose).toContain('60 × 20 square cells of 10 m');
    expect(prose).toMatch(/West, south and north: closed\. East: open\./);
    const rowOf = (method: string) => numbersIn(row('by five regressions', method)!);
    expect(rowOf('Used in the run')).toEqual([30, 41, 1, 60]);
    // Froehlich (2008), overtopping: 150,000 m³ behind a breach 11 m high.
    const [width, time] = [0.27 * 1.3 * 150_000 ** 0.32 * 11 ** 0.04, 63.2 * Math.sqrt(150_000 / (9.80665 * 11 ** 2))];
    expect(rowOf('Froehlich 2008')).toEqual([
      expect.closeTo(width - 11, 1),
      expect.closeTo(width, 1),
      1,
      expect.closeTo(time, 0),
    ]);
    for (const method of ['Froehlich 1995', 'MacDonald', 'Von Thun', 'Xu and Zhang'])
      expect(row('by five regressions', method)).toMatch(/\d/);
  });

  it.each([
    ['si', 1, 1, 'm³/s'],
    ['us', 0.3048 ** 3, 1233.48184, 'cfs'],
  ])('gives the flows of summary.json in %s units', (units, flowUnit, volumeUnit, symbol) => {
    const { row, prose } = reports[units];
    const { dams, flowLines, timeZero } = run.summary;
    for (const [{ name, arrival, peakTime, peak, volume }, kind] of [
      [dams[0], 'dam'],
      [flowLines[0], 'flow line'],
    ] as const) {
      expect(numbersIn(row('peak of the discharge', `${name} ${kind}`)!)).toEqual([
        expect.closeTo(arrival - timeZero, 0),
        expect.closeTo(peakTime - timeZero, 0),
        about(peak / flowUnit),
        about(volume / volumeUnit),
      ]);
    }
    expect(numberIn(prose.match(`${DAM} peaks at (\\S+) ${symbol}`)![1])).toEqual(about(dams[0].peak / flowUnit));
    for (const title of [`${DAM}: outflow`, `${DAM}: reservoir`, `Discharge (${symbol})`])
      expect(prose).toContain(title);
  });

  it.each([
    ['si', 1, 0.02],
    ['us', 0.3048, 0.1],
  ])('gives the arrivals and peaks of gauges.csv in %s units, the earliest first', (units, unit, within) => {
    const { row, prose } = reports[units];
    for (const name of ['Нижний Брод', 'Žďár']) {
      const rows = csv('gauges.csv').filter(({ gauge }) => gauge === name);
      const [arrival, , depth, level] = numbersIn(row('peak at the named places', name)!);
      // The rows are a second apart, and the breach starts at 20 s.
      expect(Math.abs(arrival - (rows.find(({ depth_m }) => depth_m >= 0.3)!.time_s - 20))).toBeLessThanOrEqual(1);
      expect(Math.abs(depth - Math.max(...rows.map(({ depth_m }) => depth_m)) / unit)).toBeLessThan(within);
      expect(Math.abs(level - Math.max(...rows.map(({ level_m }) => level_m)) / unit)).toBeLessThan(within);
    }
    expect(row('peak at the named places', 'Hilltop')).toMatch(/^stays dry/);
    expect(prose).toMatch(/at 2 of 3 named places: first Нижний Брод .* last Žďár/);
  });

  it('counts what is in the channel', () => {
    const { prose, row } = reports.si;
    // Half of each pixel's 10 people, three of the four houses, and 450 m by 100 m.
    expect(prose).toMatch(/30 people are in the flood.* 3 buildings are in the flood/);
    expect(prose).toContain('covers 0.045 km² of land');
    expect(prose).toContain('Critical facilities flooded: Szkoła Łąkowa.');
    const { people, roads } = JSON.parse(read('consequences.json'));
    people.forEach((bands, index) => {
      const total = row('People at risk, by', `H${index + 1}`)!
        .split(' ')
        .at(-1);
      expect(total).toBe(sum(bands) > 0 ? `${Math.round(sum(bands))}` : '–');
    });
    const [time, east, , length, depth] = numbersIn(row('. Roads cut', 'Rue de l’Été')!);
    expect([time, east, length, depth]).toEqual([
      Math.round(roads[0].time),
      400_425,
      100,
      expect.closeTo(roads[0].maxDepth, 2),
    ]);
  });

  it('gives each quality check a verdict', () => {
    const { prose } = reports.si;
    // 150 m by 100 m, and 9.75 m deep on average.
    expect(prose).toMatch(/Storage behind Φράγμα Mühle Pass At 115 m the terrain holds 146,[23]00 m³.* 150,000 m³/);
    for (const check of ['Volume error', 'Capped speeds', 'Water at a closed edge', 'Still spreading at the end'])
      expect(prose).toContain(`${check} Pass`);
    expect(prose).toContain('Water beyond the model Review');
    expect(prose).toContain('Cell size Not checked');
  });

  it('is on A4 or Letter, upright and then sideways for the sheets', async () => {
    const sizesOf = ({ path }) => [
      ...new Set(pdfInfo(path, '-l', '999').match(/(?<=size: +)[\d.]+ x [\d.]+(?= pts)/g)),
    ];
    const a4 = ['595.28 x 841.89', '841.89 x 595.28'];
    expect(sizesOf(reports.si)).toEqual(a4);
    expect(sizesOf(reports.us)).toEqual(['612 x 792', '792 x 612']);
    expect(sizesOf(await reportOf(run.folder, { units: 'us', paper: 'a4' }))).toEqual(a4);
  });

  it('embeds its fonts, draws all but the terrain as vectors, and keeps text as text', () => {
    const { path, prose, sheets } = reports.si;
    const embedded = pdfList('pdffonts', path).map((row) => row.slice(-5, -2).join());
    expect(embedded).toEqual(['yes,yes,yes', 'yes,yes,yes']);
    expect(pdfList('pdfimages', path).map(([page]) => Number(page))).toEqual([1, ...sheets.map(({ page }) => page)]);
    expect(prose).toContain(`Étude ${MARKUP}`);
    const info = pdfInfo(path).replace(/: +/g, ': ');
    for (const line of [`Title: Étude ${MARKUP}`, 'Author: Инженеры', 'JavaScript: no']) expect(info).toContain(line);
  });

  it('prints a character that its typeface lacks as a code, and says so', async () => {
    const { prose, warnings } = await reportOf(run.folder, { settings: { title: 'Dam 水' } });
    expect(prose).toMatch(/Dam \[U\+6C34\].*not in this report’s typeface/);
    expect(warnings).toEqual([expect.stringContaining('lacks 水')]);
  });

  it('numbers its sheets, each with legend, north arrow, datum and index', () => {
    const { sheets } = reports.si;
    expect(sheets.map(({ text }) => text.match(/Sheet \d+/)![0])).toEqual(['Sheet 1', 'Sheet 2']);
    expect(sheets[0].text).toMatch(/Under 0\.3 m[^]*10 m or more/);
    expect(sheets[1].text).toMatch(/H1 Generally safe[^]*H6/);
    expect(reports.us.sheets[0].text).toMatch(/Under 1 ft[^]*30 ft or more/);
    for (const { text } of sheets)
      for (const words of [/\bN$/m, 'UTM zone 32N', 'DHHN2016', DAM, 'Нижний Брод']) expect(text).toMatch(words);
  });

  it.each([
    ['si', 'm', 1],
    ['us', 'ft', 0.3048],
  ])('prints a true scale and scale bar in %s units', (units, symbol, unit) => {
    const { path, sheets } = reports[units];
    const [{ page, text }, zoom] = [sheets[0], 4];
    const [words, picture] = [pdfWords(path, page), pdfPicture(path, page, zoom)];
    const metres = (numberIn(text.match(/Scale 1:(\S+)/)![1]) * 0.0254) / 72 / zoom;
    const lengthOf = (count: number, isIn: (pixel: number) => boolean) => {
      const inside = [...Array(count).keys()].filter(isIn);
      return { start: inside[0], metres: (inside.at(-1)! - inside[0] + 1) * metres };
    };

    // The flood as printed fills the channel, and lies where the margin's coordinates say.
    const ticks = words.filter(({ text }) => /^5\d{6}$/.test(text));
    const east = words.find(({ text }) => text === '400400')!;
    const flood = lengthOf(picture.height, (row) => {
      const [red, green, blue] = picture.colourAt(east.x * zoom, row);
      return row > 90 * zoom && blue > red + 35 && blue > green;
    });
    expect(Math.abs(flood.metres - 100)).toBeLessThan(1.5);
    expect(ticks.length).toBeGreaterThan(1);
    for (const { text, y } of ticks) {
      // The label's middle is that of the number and its "N", 3 points above the number's.
      const north = SOUTH + 150 - ((y - 3) * zoom - flood.start) * metres;
      expect(Math.abs(north - Number(text))).toBeLessThan(2);
    }

    const zero = words.findLast(({ text }) => text === '0')!;
    const [length, name] = words.filter(({ x, y }) => x > zero.x && Math.abs(y - zero.y) < 0.1);
    expect(name.text).toBe(symbol);
    const bar = lengthOf(picture.width, (column) => {
      const isNear = column > (zero.x - 5) * zoom && column < name.right * zoom;
      return isNear && picture.colourAt(column, (zero.y + 7.5) * zoom)[0] < 128;
    });
    // The bar's outline adds half a point.
    expect(Math.abs(bar.metres - numberIn(length.text) * unit)).toBeLessThan(zoom * metres);
  });
});
