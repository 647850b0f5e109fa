import * as z from 'zod';

const text = z.string().optional();
const GPU_INFO = z.object({
  gpuDevice: z.array(z.object({ vendorId: z.number(), deviceId: z.number(), driverVendor: text, driverVersion: text })),
});

/** The cards and drivers in what `app.getGPUInfo` gives, in an order that does not depend on which one is active. */
export function describeDrivers(info: unknown): string {
  const cards = (GPU_INFO.safeParse(info).data?.gpuDevice ?? []).map(({ vendorId, deviceId, ...driver }) =>
    [`${vendorId.toString(16)}:${deviceId.toString(16)}`, driver.driverVendor, driver.driverVersion]
      .filter(Boolean)
      .join(' '),
  );
  return cards.sort().join(', ');
}
