#!/usr/bin/env node
try {
  require('../dist/cli/main.cjs');
} catch (error) {
  if (error.code !== 'MODULE_NOT_FOUND') throw error;
  console.error('usdlens is not built yet. Run `npm run build` in its folder.');
  process.exitCode = 1;
}
