import type { TypeScriptFacts } from '../../model/scriptFacts';
import type { Recorder } from '../format';
import { parse } from './parse';
import { Reading } from './reading';
import { readExports, readImport } from './readModuleLinks';
import { readStatements } from './readStatements';
import { valueNamesIn } from './valueNames';

export function readTypeScript(text: string, recorder: Recorder, path: string): TypeScriptFacts {
  const { source, errors } = parse(text, path);
  const reading = new Reading(source, text, recorder, errors);
  const values = valueNamesIn(source);
  const imports = reading.aside(() => source.statements.flatMap((node) => readImport(node, reading, values) ?? []));
  const exports = reading.aside(() => source.statements.flatMap((node) => readExports(node, reading)));
  const statements = readStatements(source.statements, reading);

  // One slip sets off a run of errors, so only the first that costs something is told.
  const error = errors.find(({ start }) => start === reading.errors[0]);
  if (error) recorder.report('syntax-error', error.message, error.start, error.end);
  const { classes, aliases } = reading;
  return {
    kind: 'typescript',
    imports,
    exports,
    classes,
    aliases,
    statements,
    damaged: reading.errors.length > 0 || reading.isCutOff,
  };
}
