/** A round time in its largest whole unit: "90 s", "15 min", "2 h". */
export function timeInWords(seconds: number): string {
  if (seconds === 0 || seconds % 60 !== 0) return `${seconds} s`;
  return seconds % 3600 === 0 ? `${seconds / 3600} h` : `${seconds / 60} min`;
}
