import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { openPage } from '../support/browser.ts';
import { runProgram } from './outside.ts';

export interface Installed {
  /** The program and its first arguments. */
  command: string[];
  /** Where the study is made. */
  cwd: string;
  env: NodeJS.ProcessEnv;
}

export function freshetAt({ command: [program, ...first], cwd, env }: Installed, line: string) {
  return runProgram(program, [...first, ...line.split(' ')], cwd, env);
}

async function serve({ command: [program, ...first], cwd, env }: Installed, project: string) {
  const child = spawn(program, [...first, 'serve', project, '--port', '0', '--no-open'], { cwd, env });
  const ended = once(child, 'close');
  onTestFinished(async () => void (child.kill(), await ended));
  let [printed, complaints] = ['', ''];
  child.stdout.on('data', (text) => (printed += text));
  child.stderr.on('data', (text) => (complaints += text));
  await expect.poll(() => printed || complaints, { timeout: 60_000 }).toMatch(/^http:\S+\n/);
  return printed.trim();
}

/** The commands that a new user types, in their order. */
export function itDoesAStudy(installed: Installed) {
  const read = (name) => readFileSync(join(installed.cwd, 'valley', name));

  it('writes the example and runs it, on threads', async () => {
    await freshetAt(installed, 'example valley');
    await freshetAt(installed, 'run valley/example.freshet --out valley/example.runs/first --threads 2');
    const summary = JSON.parse(read('example.runs/first/summary.json').toString());
    expect(summary).toMatchObject({ status: 'finished', time: summary.duration });
    expect(summary.resumptions).toBeUndefined();
    expect(summary.dams[0].peak).toBeGreaterThan(1000);
    expect(Math.abs(summary.volumeError)).toBeLessThan(1e-5);
  });

  it('writes the report, with its fonts', async () => {
    await freshetAt(installed, 'report valley/example.runs/first --out valley/report.pdf');
    expect(read('report.pdf').toString('latin1')).toMatch(/^%PDF-[^]*Inter-SemiBold[^]*%%EOF\s*$/);
  });

  it('serves the window, which shows the project and runs it', async () => {
    const example = JSON.parse(read('example.freshet').toString());
    const short = { ...example, name: 'Short valley', duration: 60 };
    writeFileSync(join(installed.cwd, 'valley', 'short.freshet'), JSON.stringify(short));
    const { page, errors, close } = await openPage(await serve(installed, 'valley/short.freshet'));
    onTestFinished(close);
    page.setDefaultTimeout(180_000);
    await page.locator('.maplibregl-canvas').waitFor();
    await page.getByRole('button', { name: 'Run', exact: true }).click();
    const statuses = () =>
      readdirSync(join(installed.cwd, 'valley'), { recursive: true, encoding: 'utf8' })
        .filter((name) => /^short\.runs.*summary\.json$/.test(name))
        .map((name) => JSON.parse(read(name).toString()).status);
    await expect.poll(statuses, { timeout: 180_000, interval: 500 }).toEqual(['finished']);
    expect(await page.title()).toContain('Short valley');
    const fonts = await page.evaluate(() => [...document.fonts].map(({ family, status }) => `${family} ${status}`));
    expect(fonts).toContainEqual(expect.stringMatching(/Inter.* loaded/));
    expect(errors).toEqual([]);
  });
}
