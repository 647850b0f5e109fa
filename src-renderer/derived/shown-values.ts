export async function shownValues(): Promise<Float32Array> {
  throw new Error('No results are on show.');
}
