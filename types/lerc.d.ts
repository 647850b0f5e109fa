declare module 'lerc' {
  const Lerc: {
    decode(
      bytes: ArrayBuffer,
      options: { returnPixelInterleavedDims: boolean },
    ): { width: number; height: number; pixels: ArrayLike<number>[]; mask?: Uint8Array | null };
  };
  export default Lerc;
}
