import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    root: join(import.meta.dirname, '../..'),
    include: ['test/oracle/**/*.test.ts'],
    // Nothing here mocks a module, so test files can share the loaded parsers.
    isolate: false,
    // A first run downloads the containers.
    testTimeout: 600_000,
    hookTimeout: 1_800_000,
  },
});
