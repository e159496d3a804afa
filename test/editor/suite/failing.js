import assert from 'node:assert/strict';
import { runAll } from './harness.js';

export function run() {
  return runAll([['fails on purpose', () => assert.fail()]]);
}
