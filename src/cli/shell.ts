import { printable } from '../features/exports/printable';

interface Output {
  write(text: string): unknown;
  readonly isTTY?: boolean;
}

/** What a command may know of the process that runs it. */
export interface Shell {
  readonly cwd: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly stdout: Output;
  readonly stderr: Output;
}

export const EXIT = { fine: 0, errorsFound: 1, failed: 2 } as const;
export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

/** Stops a command over something that the user can put right. Each line is printed as a message of its own. */
export class Refusal extends Error {
  readonly lines: readonly string[];

  constructor(...lines: string[]) {
    super(lines.join('\n'));
    this.lines = lines;
  }
}

export function usesColor({ stdout, env }: Shell): boolean {
  return stdout.isTTY === true && env.TERM !== 'dumb' && !env.NO_COLOR;
}

export function complain(shell: Shell, message: string): void {
  shell.stderr.write(`beanlens: ${printable(message)}\n`);
}

export function reportFailures(shell: Shell, failures: readonly unknown[]): void {
  const traces = failures.map((failure) => (failure instanceof Error && failure.stack) || String(failure));
  for (const trace of new Set(traces)) {
    complain(shell, 'Internal failure; the result is incomplete.');
    shell.stderr.write(`${trace.split('\n').map(printable).join('\n')}\n`);
  }
}

/** Replaces the line of progress, which only a terminal gets. An empty text erases it. */
export function showProgress({ stderr, env }: Shell, text: string): void {
  if (stderr.isTTY && env.TERM !== 'dumb') stderr.write(`\r\x1b[K${text}`);
}
