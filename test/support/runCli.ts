import { run } from '../../src/cli/program';

/** Runs the command line in this process. */
export async function runCli(cwd: string, args: string[], { isTTY = false, env = {} } = {}) {
  const written = { stdout: '', stderr: '' };
  const stream = (name: keyof typeof written) => ({ isTTY, write: (text: string) => (written[name] += text) });
  const code = await run(args, { cwd, env, stdout: stream('stdout'), stderr: stream('stderr') });
  return { code, ...written };
}
