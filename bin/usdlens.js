#!/usr/bin/env node
try {
  require('./code-cache.js').load('./main.cjs');
} catch (error) {
  if (error.code !== 'ENOENT') throw error;
  console.error('usdlens is not built yet. Run `npm run build` in its folder.');
  process.exitCode = 1;
}
