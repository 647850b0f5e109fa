import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/bundle.ts';
import { lonelyFolder, npm } from './outside.ts';

/** Packs the checkout once. That also leaves a release build in `dist`, from which the app is made. */
export default async function pack({ provide }) {
  const folder = lonelyFolder();
  await npm(['pack', '--pack-destination', folder], ROOT, process.env);
  provide('tarball', join(folder, readdirSync(folder)[0]));
  return () => rmSync(folder, { recursive: true });
}
