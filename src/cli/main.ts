#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { run } from './program';

// Every command but the server ends before V8's deep inlining pays off. Compiling it would take a quarter of the CPU.
if (process.argv[2] !== 'lsp') setFlagsFromString('--max-inlined-bytecode-size-cumulative=150');

// A reader that has seen enough, such as `head`, closes the pipe. That is no failure, and the exit code stands.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  process.stderr.write(`beanlens: Cannot write the output: ${error.message}.\n`);
  process.exit(2);
});
process.stderr.on('error', () => undefined);

// Unlike process.exit(), this lets a slow pipe drain.
process.exitCode = await run(process.argv.slice(2), {
  cwd: process.cwd(),
  env: process.env,
  stdout: process.stdout,
  stderr: process.stderr,
});
