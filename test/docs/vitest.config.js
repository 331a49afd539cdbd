import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['test/docs/*.docs.ts'], setupFiles: ['test/matchers.ts'], testTimeout: 600_000 },
});
