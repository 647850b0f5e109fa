import type { ZipLimits } from '../import/zip.ts';

/** Packing keeps to them too, so that whatever is packed can be unpacked. */
export const PACK_LIMITS: ZipLimits = { entries: 10_000, bytes: 100e9 };

/** Deflate cannot do better than 1032 to 1. An archive that claims more has entries that share their bytes. */
export const GREATEST_SQUEEZE = 1100;
