export async function mapAsPng(): Promise<Uint8Array> {
  throw new Error('The map is not on show.');
}
