/** XML cannot hold control characters at all, even as references. */
export const escapeXml = (text: string | number): string =>
  String(text)
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ')
    .replace(/[<>&"]/g, (letter) => `&#${letter.charCodeAt(0)};`);
