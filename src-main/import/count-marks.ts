/** Whether a mark occurs more than `most` times. It takes no memory, so a limit can be checked before parsing. */
export function occursOver(text: string, mark: string, most: number): boolean {
  let count = 0;
  for (let at = text.indexOf(mark); at >= 0 && count <= most; at = text.indexOf(mark, at + 1)) count++;
  return count > most;
}
