import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { description, version } from '../../package.json';
import { check, CHECK_FORMATS, type CheckOptions } from './check';
import { explain } from './explain';
import { graph, GRAPH_FORMATS, type GraphOptions } from './graph';
import { overridesOf, type SettingOptions } from './open';
import { complain, EXIT, type ExitCode, Refusal, reportFailures, type Shell, usesColor } from './shell';

const EPILOGUE = `
Examples:
  beanlens check --profile prod
  beanlens explain src/main/java/shop/OrderService.java:14
  beanlens graph --format html > beans.html

Exit codes: 0 no errors, 1 check found errors, 2 Beanlens could not do its job.
Settings are read from beanlens.json in the project's folder.`;

export async function run(args: readonly string[], shell: Shell): Promise<ExitCode> {
  let exitCode: ExitCode = EXIT.fine;
  try {
    await programFor(shell, (code) => (exitCode = code)).parseAsync(args, { from: 'user' });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.fine : EXIT.failed;
    if (error instanceof Refusal) error.lines.forEach((line) => complain(shell, line));
    else reportFailures(shell, [error]);
    return EXIT.failed;
  }
}

function programFor(shell: Shell, exitWith: (code: ExitCode) => void): Command {
  const program = new Command('beanlens')
    .description(description)
    .version(version)
    .addHelpText('after', EPILOGUE)
    .showHelpAfterError('Run "beanlens --help" for usage.')
    .exitOverride()
    .configureOutput({
      writeOut: (text) => shell.stdout.write(text),
      writeErr: (text) => shell.stderr.write(text),
      getOutHasColors: () => usesColor(shell),
    });

  withSettings(program.command('check'))
    .description('report wiring problems')
    .argument('[dir]', "the project's folder", '.')
    .addOption(formatOption(CHECK_FORMATS))
    .option('--all-profiles', 'also try each profile that the project defines')
    .action(async (folder: string, options: CheckOptions) => exitWith(await check(shell, folder, options)));

  withSettings(program.command('explain'))
    .description('tell which bean arrives at a point and why, or all about one bean')
    .argument('<target>', '<file>:<line>, or the name of a bean')
    .argument('[dir]', "the project's folder (default: the project around the file, or the current folder)")
    .action(async (target: string, folder: string | undefined, options: SettingOptions) =>
      exitWith(await explain(shell, target, folder, options)),
    );

  withSettings(program.command('graph'))
    .description('print the beans and their dependencies')
    .argument('[dir]', "the project's folder", '.')
    .addOption(formatOption(GRAPH_FORMATS))
    .action(async (folder: string, options: GraphOptions) => exitWith(await graph(shell, folder, options)));

  withSettings(program.command('lsp'))
    .description('serve the Language Server Protocol on standard input and output')
    // Many clients pass these unasked. The protocol library reads the process id by itself.
    .addOption(new Option('--stdio').hideHelp())
    .addOption(new Option('--clientProcessId <pid>').hideHelp())
    .action(async (options: SettingOptions) =>
      (await import('../server/stdio')).startStdioServer(overridesOf(options)),
    );

  return program;
}

function withSettings(command: Command): Command {
  return command
    .option('--profile <a,b>', 'the active profiles', addProfiles)
    .option('--property <key=value>', 'a property that wins over the files; may be repeated', addProperty);
}

function formatOption(formats: object): Option {
  return new Option('--format <format>', 'the form of the output').choices(Object.keys(formats)).default('text');
}

function addProfiles(list: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...list.split(',').flatMap((profile) => profile.trim() || [])];
}

function addProperty(pair: string, earlier: Readonly<Record<string, string>> = {}): Record<string, string> {
  const [key = '', value] = pair.split(/=(.*)/s);
  if (key.trim() === '' || value === undefined) throw new InvalidArgumentError('Write it as key=value.');
  return { ...earlier, [key.trim()]: value };
}
