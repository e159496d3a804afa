// Installs the command in both ways that the manual gives, far from the checkout and its node_modules, and uses it.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from '../../scripts/editor/folders.js';

const QUIET = ['--prefer-offline', '--no-audit', '--no-fund', '--loglevel=error'];

const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const scratch = mkdtempSync(join(tmpdir(), 'beanlens install '));

/** Each gives the path of the installed command. */
const INSTALLS = {
  'npm pack'() {
    const prefix = join(scratch, 'global');
    run(ROOT, 'npm', 'pack', '--pack-destination', scratch, ...QUIET);
    const tarball = readdirSync(scratch).find((name) => name.endsWith('.tgz'));
    run(scratch, 'npm', 'install', '--global', '--prefix', prefix, `./${tarball}`, ...QUIET);
    return join(prefix, 'bin/beanlens');
  },

  'a git URL'() {
    const project = join(scratch, 'project');
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{}');
    run(project, 'npm', 'install', '--save-dev', `git+${pathToFileURL(commitWorkingTree())}`, ...QUIET);
    return join(project, 'node_modules/.bin/beanlens');
  },
};

try {
  const filter = (source) => basename(source) !== 'node_modules';
  cpSync(join(ROOT, 'examples'), join(scratch, 'examples'), { recursive: true, filter });
  for (const [source, install] of Object.entries(INSTALLS)) {
    checkCommand(install());
    console.log(`✓ The command works when installed from ${source}.`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
}

/** Between them, these load both parsers and the graph page. */
function checkCommand(command) {
  function outputOf(exitCode, ...args) {
    const { status, stdout, stderr, error } = spawnSync(command, args, { cwd: scratch, encoding: 'utf8' });
    assert.deepEqual({ status, stderr, error }, { status: exitCode, stderr: '', error: undefined });
    return stdout;
  }
  assert.equal(outputOf(0, '--version'), `${version}\n`);
  assert.match(outputOf(0, '--help'), /^Usage: beanlens/);
  for (const shop of ['examples/java-shop', 'examples/typescript-shop']) {
    const { diagnostics } = JSON.parse(outputOf(1, 'check', shop, '--format', 'json'));
    assert.deepEqual(
      diagnostics.map(({ code }) => code),
      ['ambiguous-bean'],
    );
  }
  assert.match(outputOf(0, 'graph', 'examples/nest-shop', '--format', 'html'), /<script/);
}

/** A repository of its own holds the files as they are now, committed or not. */
function commitWorkingTree() {
  const repository = join(scratch, 'beanlens.git');
  const git = (...args) => run(ROOT, 'git', `--git-dir=${repository}`, `--work-tree=${ROOT}`, ...args);
  run(scratch, 'git', 'init', '--quiet', '--bare', repository);
  git('add', '--all');
  git('-c', 'user.name=test', '-c', 'user.email=', '-c', 'commit.gpgSign=false', 'commit', '--message=Snapshot');
  return repository;
}

function run(cwd, command, ...args) {
  execFileSync(command, args, { cwd, stdio: ['ignore', 'ignore', 'inherit'] });
}
