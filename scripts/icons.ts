// `npm run icons`: draws the installers' icons in `assets` from the window's logo.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { ROOT, writeOutput } from './bundle.ts';
import { launchChromium } from './chromium.ts';

const ASSETS = join(ROOT, 'assets');
const LINUX_SIZES = [16, 32, 48, 64, 128, 256, 512];
const WINDOWS_SIZES = [16, 24, 32, 48, 64, 256];
/** The types of entry that hold a PNG, with its pixels. */
const MAC_ENTRIES = { ic11: 32, ic12: 64, ic07: 128, ic08: 256, ic13: 256, ic09: 512, ic14: 512, ic10: 1024 };
/** macOS draws its icons on 824 of 1,024 pixels. */
const MAC_MARGIN = 100 / 1024;

/** A header, a directory of 16 bytes for each picture, and the pictures. */
function windowsIcon(pictures: Buffer[]): Buffer {
  const head = Buffer.alloc(6 + 16 * pictures.length);
  head.writeUInt16LE(1, 2);
  head.writeUInt16LE(pictures.length, 4);
  let offset = head.length;
  pictures.forEach(({ length }, index) => {
    const entry = head.subarray(6 + 16 * index);
    // Width and height, in which 0 means 256; then one plane of 32 bits.
    entry.fill(WINDOWS_SIZES[index] % 256, 0, 2);
    entry.writeUInt16LE(1, 4);
    entry.writeUInt16LE(32, 6);
    entry.writeUInt32LE(length, 8);
    entry.writeUInt32LE(offset, 12);
    offset += length;
  });
  return Buffer.concat([head, ...pictures]);
}

/** An icns file and each of its entries start with a type and their whole length. */
function macBlock(type: string, content: Buffer): Buffer {
  const head = Buffer.alloc(8, type);
  head.writeUInt32BE(head.length + content.length, 4);
  return Buffer.concat([head, content]);
}

const logo = await readFile(join(ROOT, 'src-renderer', 'logo.svg'), 'utf8');
const browser = await launchChromium();

async function draw(size: number, margin = 0): Promise<Buffer> {
  const page = await browser.newPage({ viewport: { width: size, height: size } });
  await page.setContent(`<style>body { margin: ${margin * size}px } svg { display: block }</style>${logo}`);
  return page.screenshot({ omitBackground: true }).finally(() => page.close());
}

try {
  for (const size of LINUX_SIZES) await writeOutput(join(ASSETS, 'icons', `${size}x${size}.png`), await draw(size));
  const [windows, mac]: Buffer[][] = [[], []];
  for (const size of WINDOWS_SIZES) windows.push(await draw(size));
  for (const [type, size] of Object.entries(MAC_ENTRIES)) mac.push(macBlock(type, await draw(size, MAC_MARGIN)));
  await writeOutput(join(ASSETS, 'icon.ico'), windowsIcon(windows));
  await writeOutput(join(ASSETS, 'icon.icns'), macBlock('icns', Buffer.concat(mac)));
} finally {
  await browser.close();
}
