import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { create, type Font } from 'fontkit';

const require = createRequire(import.meta.url);
/** Inter, under the SIL Open Font License, which allows embedding. */
const FILES = { regular: '400Regular/Inter_400Regular.ttf', bold: '600SemiBold/Inter_600SemiBold.ttf' };
export type Weight = keyof typeof FILES;

export const fontBytes = (weight: Weight): Buffer =>
  readFileSync(require.resolve(`@expo-google-fonts/inter/${FILES[weight]}`));

/** Knows which characters can be printed. One that cannot is printed as its code, and remembered. */
export class Typeface {
  readonly missing = new Set<string>();
  private readonly font = create(fontBytes('regular')) as Font;

  printable(text: string): string {
    const plain = text.normalize('NFC').replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ');
    return plain.replace(/[^ -~]/gu, (character) => {
      const code = character.codePointAt(0)!;
      if (this.font.hasGlyphForCodePoint(code)) return character;
      this.missing.add(character);
      return `[U+${code.toString(16).toUpperCase().padStart(4, '0')}]`;
    });
  }
}
