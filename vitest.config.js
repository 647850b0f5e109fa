import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/global-setup.ts',
    // Only a new process picks up the library path of the software GPU.
    pool: 'forks',
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
