// One measurement, in a process of its own. It prints its figures as JSON.
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Project } from '../../src/analysis/project';
import { analyse, type Snapshot } from '../../src/analysis/snapshot';
import { hoverAt } from '../../src/features/explain';
import { findingsByFile } from '../../src/features/findings';
import { lensesIn } from '../../src/features/lenses';
import { DEFAULT_SETTINGS, LENS_KINDS } from '../../src/model/settings';
import { Workspace } from '../../src/workspace/workspace';
import { CHANGES, type Generated } from './generated';
import { PROJECTS } from './projects';

const EDITS = 40;
const WARM_UP = 5;

const SPRING = 'org.springframework';
const JAVA_EDITS = {
  point: (text: string, name: string) =>
    text.replace(/}\s*$/, `@${SPRING}.beans.factory.annotation.Autowired ${SPRING}.core.env.Environment my${name}; }`),
  registration: (text: string, name: string) => `${text}\n@${SPRING}.stereotype.Service class ${name} {}\n`,
};

async function open(project: Generated) {
  const snapshot = analyse(await Workspace.of(project.files), DEFAULT_SETTINGS);
  if (snapshot.findings.length > 0)
    throw new Error(`The generated project has a finding: ${snapshot.findings[0].message}`);
  return snapshot;
}

/** What the server does between a keystroke's text and the editor's fresh diagnostics and lenses. */
async function edit(project: Generated, snapshot: Snapshot, [path, text]: [string, string]) {
  const next = analyse(await snapshot.workspace.with(new Map([[path, text]])), DEFAULT_SETTINGS);
  // A class in a file that was added need be in no container.
  if (present(next, path).length === 0 && project.files.has(path)) throw new Error(`No lens in ${path}.`);
  return next;
}

function present(snapshot: Snapshot, path: string) {
  findingsByFile(snapshot);
  return lensesIn(snapshot, path, new Set(LENS_KINDS));
}

async function timed(run: () => unknown) {
  const start = performance.now();
  await run();
  return performance.now() - start;
}

function percentile(times: number[], share: number) {
  return times.slice(WARM_UP).sort((a, b) => a - b)[Math.ceil((times.length - WARM_UP) * share) - 1];
}

function percentilesOf(times: Record<string, number[]>) {
  return Object.fromEntries(
    Object.entries(times).map(([name, all]) => [name, { median: percentile(all, 0.5), p95: percentile(all, 0.95) }]),
  );
}

function settledMemory() {
  globalThis.gc?.();
  const { heapUsed, external } = process.memoryUsage();
  // WebAssembly's memory counts as external.
  return (heapUsed + external) / 2 ** 20;
}

const MEASUREMENTS = {
  async parse(folder: string) {
    const { Language, Parser } = await import('web-tree-sitter');
    await Parser.init();
    const parser = new Parser();
    parser.setLanguage(
      await Language.load(createRequire(import.meta.url).resolve('tree-sitter-java/tree-sitter-java.wasm')),
    );
    const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((path) => path.endsWith('.java'));
    for (const path of files) parser.parse(readFileSync(join(folder, path), 'utf8'))?.delete();
    return { files: files.length };
  },

  async edits(kind: keyof typeof PROJECTS, beans: string) {
    const project = PROJECTS[kind](Number(beans));
    let snapshot = await open(project);
    const times = Object.fromEntries([...CHANGES, 'hover'].map((name) => [name, [] as number[]]));
    for (const [turn, change] of CHANGES.entries()) {
      for (let round = 0; round < EDITS + WARM_UP; round++) {
        // No file is edited twice, so each edit makes just its own kind of change.
        const index = ((turn * (EDITS + WARM_UP) + round) * 37) % Math.floor(Number(beans) * 0.9);
        const [path, text] = project.edited(index, change, round);
        times[change].push(await timed(async () => (snapshot = await edit(project, snapshot, [path, text]))));
        if (change !== 'point') continue;
        const point = text.search(/(?<=private readonly |\(Port\d+ )\w/);
        times.hover.push(await timed(() => hoverAt(snapshot, path, point) ?? Promise.reject(new Error('No hover.'))));
      }
    }
    return { percentiles: percentilesOf(times) };
  },

  /** In memory: nothing in the folder is changed. */
  async editsIn(folder: string) {
    const project = await Project.open(folder);
    const services = project.snapshot.graph.containers
      .flatMap(({ beans }) => beans)
      .flatMap(({ stereotype, place }) => (stereotype === 'service' && place.file.endsWith('.java') ? place.file : []));
    const paths = [...new Set(services)];
    if (paths.length === 0) throw new Error(`${folder} has no Java service to edit.`);
    const times = { point: [] as number[], registration: [] as number[] };
    for (const [change, rewrite] of Object.entries(JAVA_EDITS)) {
      for (let round = 0; round < EDITS + WARM_UP; round++) {
        const path = paths[(round * 37) % paths.length];
        const text = rewrite(project.snapshot.workspace.file(path)?.text ?? '', `Added${round}`);
        times[change].push(await timed(async () => present(await project.update(new Map([[path, text]])), path)));
      }
    }
    return { percentiles: percentilesOf(times) };
  },

  async scale(kind: keyof typeof PROJECTS, beans: string) {
    // Loads the parsers, so that their fixed cost does not flatter the ratio.
    await open(PROJECTS[kind](500));
    const before = settledMemory();
    const project = PROJECTS[kind](Number(beans));
    let snapshot: Snapshot | undefined;
    const time = await timed(async () => (snapshot = await open(project)));
    return { time, memory: settledMemory() - before, beans: snapshot?.graph.containers[0].beans.length };
  },

  async endurance(kind: keyof typeof PROJECTS, edits: string) {
    const project = PROJECTS[kind](200);
    let snapshot = await open(project);
    const memory = [];
    for (let round = 1; round <= Number(edits); round++) {
      // The kinds of change move on by one in each pass over the files.
      const change = CHANGES[(round + Math.floor(round / 100)) % CHANGES.length];
      snapshot = await edit(project, snapshot, project.edited(round % 100, change, round));
      if (round % (Number(edits) / 4) === 0) memory.push(settledMemory());
    }
    return { memory };
  },
};

const [name, ...args] = process.argv.slice(2);
console.log(JSON.stringify(await MEASUREMENTS[name](...args)));
