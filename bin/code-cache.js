// Runs the built chunks from V8's compiled code, since compiling them is a third of a short command.
const { readdirSync, readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { Script } = require('node:vm');

const folder = join(__dirname, '../dist/cli');
const chunks = new Map();

/** V8 ignores the cache of another version of itself, and compiles as usual. */
function compile(filename, cachedData) {
  const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(filename, 'utf8')}\n})`;
  return new Script(source, { filename, cachedData });
}

function readCache(file) {
  try {
    return readFileSync(`${file}.cache`);
  } catch {
    return undefined;
  }
}

/** `require`, as the chunks see it. */
function load(name) {
  if (!name.startsWith('./')) return require(name);
  if (!chunks.has(name)) {
    const file = join(folder, name);
    const chunk = { exports: {} };
    chunks.set(name, chunk);
    compile(file, readCache(file)).runInThisContext()(chunk.exports, load, chunk, file, folder);
  }
  return chunks.get(name).exports;
}

function writeCaches() {
  const { setFlagsFromString } = require('node:v8');
  for (const name of readdirSync(folder).filter((each) => each.endsWith('.cjs'))) {
    // A cache holds only the functions that are compiled, and fits only the flags that it is written under.
    setFlagsFromString('--no-lazy');
    const script = compile(join(folder, name));
    setFlagsFromString('--lazy');
    writeFileSync(join(folder, `${name}.cache`), script.createCachedData());
  }
}

module.exports = { load };
if (require.main === module) writeCaches();
