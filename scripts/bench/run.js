import { spawnSync } from 'node:child_process';
import { cpus, loadavg } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';

const USAGE = `npm run bench                        edits, scale and endurance on generated projects
npm run bench -- --only edits:java   one of them, on java, decorators, nest, inversify or tsyringe
npm run bench -- FOLDER              a cold check, against a bare parse of the Java files
npm run bench -- FOLDER --edits      edits to its Java services, in memory
npm run bench -- FOLDER --against 'COMMAND'   a cold check, against another tool run in FOLDER`;

const KINDS = ['java', 'decorators', 'nest', 'inversify', 'tsyringe'];
const RUNS = 3;

const root = join(import.meta.dirname, '../..');
const measure = join(root, '.cache/bench/measure.js');
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    against: { type: 'string' },
    edits: { type: 'boolean' },
    only: { type: 'string' },
    help: { type: 'boolean' },
  },
});

const ms = (time) => `${time.toFixed(time < 100 ? 1 : 0)} ms`;
const mb = (size) => `${size.toFixed(size < 100 ? 1 : 0)} MB`;
const times = (ratio) => `${ratio.toFixed(2)}×`;

function run(command, args, options) {
  const start = performance.now();
  const result = spawnSync(command, args, { encoding: 'utf8', maxBuffer: 2 ** 30, ...options });
  // A checker exits with 1 when it has findings.
  if (result.status === null || result.status > 1) throw new Error(`${command} failed:\n${result.stderr}`);
  return { ...result, time: performance.now() - start };
}

function measured(...args) {
  const { stdout, stderr, status, time } = run(process.execPath, ['--expose-gc', measure, ...args]);
  if (status !== 0) throw new Error(stderr);
  return { wallTime: time, ...JSON.parse(stdout) };
}

function coldCheck(folder) {
  const reporter = pathToFileURL(join(import.meta.dirname, 'peakMemory.js')).href;
  const { stderr, time } = run(process.execPath, ['--import', reporter, join(root, 'dist/cli.js'), 'check', folder]);
  return { time, memory: Number(/peak (\d+)/.exec(stderr)[1]) / 1024 };
}

/** The two take turns, and the best run of each counts, since noise only ever adds time. */
function benchFolder(folder) {
  const other = () =>
    values.against ? run(values.against, [], { cwd: folder, shell: true }).time : measured('parse', folder).wallTime;
  const rounds = Array.from({ length: RUNS }, () => ({ ...coldCheck(folder), other: other() }));
  const [own, theirs] = ['time', 'other'].map((key) => Math.min(...rounds.map((round) => round[key])));
  console.log(`cold check   ${ms(own)}, peak ${mb(Math.max(...rounds.map(({ memory }) => memory)))}`);
  console.log(`${values.against ?? 'bare parse'}   ${ms(theirs)}`);
  console.log(values.against ? `${times(theirs / own)} faster` : `${times(own / theirs)} the bare parse`);
}

function editTimes({ percentiles }) {
  const parts = Object.entries(percentiles).map(
    ([name, { p95, median }]) => `${name} ${ms(p95)} (median ${ms(median)})`,
  );
  return `p95: ${parts.join(', ')}`;
}

const GENERATED = {
  edits: (kind) => `5,000 beans, ${editTimes(measured('edits', kind, '5000'))}`,
  scale(kind) {
    const [small, large] = ['5000', '50000'].map((beans) => measured('scale', kind, beans));
    const time = `${times(large.time / small.time)} the time (${ms(large.time)} to ${ms(small.time)})`;
    return `50,000 beans against 5,000: ${time}, ${times(large.memory / small.memory)} the memory (${mb(large.memory)} to ${mb(small.memory)})`;
  },
  endurance(kind) {
    const { memory } = measured('endurance', kind, '2000');
    return `2,000 edits: ${times(memory.at(-1) / memory[0])} the memory after 500 (${memory.map(mb).join(', ')})`;
  },
};

if (values.help) console.log(USAGE);
else {
  const entryPoints = [join(import.meta.dirname, 'measure.ts')];
  await build({ entryPoints, outfile: measure, bundle: true, platform: 'node', format: 'esm', packages: 'external' });
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}, load ${loadavg()[0].toFixed(1)}`);
  if (positionals.length > 0) {
    for (const folder of positionals.map((each) => resolve(process.env.INIT_CWD ?? '.', each))) {
      if (values.edits) console.log(editTimes(measured('editsIn', folder)));
      else benchFolder(folder);
    }
  } else {
    for (const [name, bench] of Object.entries(GENERATED)) {
      for (const kind of KINDS.filter((each) => `${name}:${each}`.includes(values.only ?? ''))) {
        console.log(`${kind.padEnd(11)}${bench(kind)}`);
      }
    }
  }
}
