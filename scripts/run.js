// Runs a TypeScript file on a Node that cannot: `node scripts/run.js FILE [ARGUMENTS]`.
import { resolve } from 'node:path';
import { runnerImport } from 'vite';

const [file] = process.argv.splice(2, 1);
await runnerImport(resolve(file));
