import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';

/** The releases that fixtures run on, newest first, each with the versions in a build file that it stands for. */
export const RELEASES = [
  { framework: '7.1.0', boot: '4.2.0', frameworks: /^7\./, boots: /^4\./ },
  { framework: '6.2.19', boot: '3.5.16', frameworks: /^6\.2\./, boots: /^3\.[45]\./ },
  { framework: '6.1.21', boot: '3.3.13', frameworks: /^6\.1\./, boots: /^3\.[23]\./ },
  { framework: '5.3.39', boot: '2.7.18', frameworks: /^5\./, boots: /^2\.[67]\./ },
] as const;

export interface Toolchain {
  framework: string;
  boot: string;
  /** Profiles of the harness's pom.xml, each of which adds jars. */
  extras: string[];
}

const HARNESS = join(import.meta.dirname, 'harness');
const CACHE = join(import.meta.dirname, '../../../.cache/spring-oracle');
/** These JVMs live for seconds, too short for the optimising compiler to pay. */
const JVM_OPTIONS = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-Xms256m'];

/** Runs the Java harness, after fetching the jars and compiling it if that has not been done yet. */
export async function runHarness(toolchain: Toolchain, args: string[]) {
  const jars = await jarsOf(toolchain);
  const classPath = [await harnessOn(jars), join(HARNESS, 'resources'), jars].join(delimiter);
  // Spring reads every environment variable as a property, and fixtures must not see this machine's.
  const { PATH, SystemRoot } = process.env;
  await run('java', [...JVM_OPTIONS, '-cp', classPath, 'oracle.Main', ...args], { PATH, SystemRoot });
}

// Two Maven processes that download the same jar can corrupt it.
let lastDownload: Promise<unknown> = Promise.resolve();

async function jarsOf({ framework, boot, extras }: Toolchain) {
  const pom = join(HARNESS, 'pom.xml');
  const options = [`-Dframework=${framework}`, `-Dboot=${boot}`, ...extras.map((extra) => `-P${extra}`)];
  const goal = 'org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath';
  const file = await cached([readFileSync(pom, 'utf8'), ...options], isClassPathIntact, (output) => {
    const download = () => run('mvn', ['-B', '-q', '-f', pom, goal, ...options, `-Dmdep.outputFile=${output}`]);
    return (lastDownload = lastDownload.then(download, download));
  });
  return readFileSync(file, 'utf8');
}

function isClassPathIntact(file: string) {
  return existsSync(file) && readFileSync(file, 'utf8').split(delimiter).every(existsSync);
}

function harnessOn(jars: string) {
  const sources = readdirSync(join(HARNESS, 'oracle')).map((name) => join(HARNESS, 'oracle', name));
  const options = [...JVM_OPTIONS.map((option) => `-J${option}`), '-proc:none', '-nowarn', '-cp', jars];
  return cached([jars, ...sources.map((source) => readFileSync(source, 'utf8'))], existsSync, (output) =>
    run('javac', [...options, '-d', output, ...sources]),
  );
}

/** Builds under another name first, so that an interrupted or parallel run never sees half a result. */
async function cached(inputs: string[], isUsable: (path: string) => boolean, build: (to: string) => Promise<unknown>) {
  const path = join(CACHE, createHash('sha256').update(inputs.join('\0')).digest('hex').slice(0, 16));
  if (isUsable(path)) return path;
  mkdirSync(CACHE, { recursive: true });
  const draft = `${path}.${process.pid}`;
  await build(draft);
  if (isUsable(path)) rmSync(draft, { recursive: true });
  else renameSync(draft, path);
  return path;
}

async function run(command: string, args: string[], env = process.env) {
  try {
    await promisify(execFile)(command, args, { env, maxBuffer: 1 << 28 });
  } catch (error) {
    const { code, stdout, stderr } = error as { code: unknown; stdout: string; stderr: string };
    const cause = code === 'ENOENT' ? 'is not installed; the Spring oracle needs JDK 17+ and Maven' : 'failed';
    throw new Error(`${command} ${cause}.\n${(stdout + stderr).slice(-4000)}`, { cause: error });
  }
}
