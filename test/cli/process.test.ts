import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { tempFolder } from '../support/tempFolder';

// These run the bundle that `npm ci` and `npm run build` make.
const CLI = join(import.meta.dirname, '../../dist/cli.js');
const BEANS = 1000;

/** Its output fills a pipe many times over. */
function largeProject() {
  const classes = Array.from({ length: BEANS }, (_, index) => `@Component class B${index} { B${index}(Gone gone) {} }`);
  return tempFolder({
    'App.java': ['import org.springframework.stereotype.Component;', 'class Gone {}', ...classes].join('\n'),
  });
}

function start(...args: string[]) {
  const child = spawn(process.execPath, [CLI, ...args]);
  return { child, exit: once(child, 'exit'), stderr: text(child.stderr) };
}

test('a slow reader gets the whole of a large output', async () => {
  const { child, exit } = start('graph', largeProject(), '--format', 'json');
  await once(child.stdout, 'readable');
  await setTimeout(200);
  expect(JSON.parse(await text(child.stdout)).containers[0].beans).toHaveLength(BEANS);
  expect(await exit).toEqual([0, null]);
});

test('a closed pipe is quiet, and the exit code stands', async () => {
  const { child, exit, stderr } = start('check', largeProject());
  child.stdout.destroy();
  expect(await exit).toEqual([1, null]);
  expect(await stderr).toBe('');
});

test('the HTML page carries its script', async () => {
  const { child } = start('graph', join(import.meta.dirname, '../../examples/java-shop'), '--format', 'html');
  expect(await text(child.stdout)).toMatch(/^<!doctype html>[^]*<script/i);
});

test('lsp answers on standard output, and ends with its input', async () => {
  const { child, exit } = start('lsp', '--stdio');
  const request = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'initialize', params: { capabilities: {} } });
  child.stdin.write(`Content-Length: ${request.length}\r\n\r\n${request}`);
  let answer = '';
  while (!answer.includes('serverInfo')) answer += (await once(child.stdout, 'data'))[0];
  expect(answer).toContain('"hoverProvider":true');
  child.stdin.end();
  await exit;
});
