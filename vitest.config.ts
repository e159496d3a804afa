import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/oracle/**', 'test/browser/**', 'test/editor/**'],
    // Nothing here mocks a module, so test files can share the loaded parsers.
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
