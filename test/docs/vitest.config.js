import { defineConfig } from 'vitest/config';

export default defineConfig({ test: { include: ['test/docs/*.docs.ts'], testTimeout: 600_000 } });
