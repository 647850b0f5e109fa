import { afterAll, beforeAll, expect, it } from 'vitest';
import { openApp, seriousAxeFindings } from '../support/browser.ts';

let app;
beforeAll(async () => {
  app = await openApp({ prepare: (context) => context.grantPermissions(['clipboard-read', 'clipboard-write']) });
});
afterAll(() => app?.close());

async function choose(item, title) {
  await app.page.getByRole('button', { name: 'Help' }).click();
  await app.page.getByRole('menuitem', { name: item }).click();
  return app.page.getByRole('dialog', { name: title });
}

async function close(dialog) {
  expect([...(await seriousAxeFindings(app.page)), ...app.errors]).toEqual([]);
  await app.page.keyboard.press('Escape');
  await dialog.waitFor({ state: 'hidden' });
}

it('copies what a bug report needs, without the token', async () => {
  const dialog = await choose('Diagnostics for a bug report', 'Diagnostics');
  await dialog.getByRole('button', { name: 'Copy' }).click();
  await dialog.getByRole('button', { name: 'Copied' }).waitFor();
  const text = await app.page.evaluate(() => navigator.clipboard.readText());
  expect(text).toContain(`Node ${process.versions.node}`);
  expect(text).toMatch(/^Freshet +\d[^]*^GPU [^]*^Automatic [^]*^WebGL 2 /m);
  expect(text).not.toContain(new URL(app.url).searchParams.get('token'));
  await close(dialog);
});

it('finds a licence by its package, its kind or its author, and shows it', async () => {
  const dialog = await choose('About Freshet', 'About Freshet');
  const search = dialog.getByRole('searchbox');
  await dialog.getByRole('button', { name: /^zod/ }).waitFor();
  expect(await dialog.innerText()).toMatch(/Freshet \d+\.\d+\.\d+/);
  for (const [query, name] of [
    ['mpl-2', /^mediabunny/],
    ['national institute', /^h5wasm/],
    [' MapLibre-gl  BSD', /^maplibre-gl/],
  ]) {
    await search.fill(query);
    await dialog.getByRole('button', { name }).waitFor();
    expect(await dialog.getByRole('button', { name: /^zod/ }).count()).toBe(0);
  }
  await dialog.getByRole('button', { name: /^maplibre-gl/ }).click();
  await dialog.getByText('Redistribution and use in source and binary forms').waitFor();
  await close(dialog);
});

it('opens the manual on F1', async () => {
  await app.page.keyboard.press('F1');
  await app.page.getByRole('dialog').getByRole('link', { name: 'The project file' }).first().waitFor();
});
