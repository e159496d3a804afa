import { setTimeout as sleep } from 'node:timers/promises';

/** Long enough for a loaded machine. A passing test never waits it out. */
export const PATIENCE_MS = 60_000;

const PAUSE_MS = 100;

/** Runs `[title, body]` pairs in order, and rejects if any fails, as VS Code expects of a suite. */
export async function runAll(tests, { afterFailure, afterEach } = {}) {
  if (tests.length === 0) throw new Error('There is no such test.');
  let failures = 0;
  for (const [title, body] of tests) {
    const start = Date.now();
    try {
      await body();
      console.log(`✓ ${title} (${((Date.now() - start) / 1000).toFixed(1)} s)`);
    } catch (error) {
      failures += 1;
      console.log(`✗ ${title}\n${error.stack}`);
      await afterFailure?.(title);
    }
    await afterEach?.();
  }
  if (failures > 0) throw new Error(`${failures} of ${tests.length} editor tests failed.`);
  console.log(`✓ All ${tests.length} editor tests passed.`);
}

/** Repeats `attempt` until it stops throwing, and gives its result. */
export async function eventually(attempt) {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
    await sleep(PAUSE_MS);
  }
}
