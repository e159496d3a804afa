import { ts } from 'ts-morph';
import type { TypeScriptFacts } from '../../model/scriptFacts';
import type { Recorder } from '../format';
import { Reading } from './reading';
import { readExports, readImport } from './readModuleLinks';
import { readStatements } from './readStatements';
import { valueNamesIn } from './valueNames';

/** The parser keeps its errors on the tree; the public way to them needs a whole program. */
type ParsedFile = ts.SourceFile & { readonly parseDiagnostics: readonly ts.DiagnosticWithLocation[] };

const PARSE_OPTIONS = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };

export function readTypeScript(text: string, recorder: Recorder, path: string): TypeScriptFacts {
  const source = ts.createSourceFile(path, text, PARSE_OPTIONS) as ParsedFile;
  const reading = new Reading(source, recorder, source.parseDiagnostics);
  const values = valueNamesIn(source);
  const imports = source.statements.flatMap((node) => readImport(node, reading, values) ?? []);
  const exports = source.statements.flatMap((node) => readExports(node, reading));
  const statements = readStatements(source.statements, reading);

  // One slip sets off a run of errors, so only the first that costs something is told.
  const error = source.parseDiagnostics.find(({ start }) => start === reading.errors[0]);
  if (error) {
    const message = ts.flattenDiagnosticMessageText(error.messageText, ' ').replace(/\.$/, '');
    recorder.report('syntax-error', message, error.start, error.start + error.length);
  }
  const { classes, aliases } = reading;
  return { kind: 'typescript', imports, exports, classes, aliases, statements, damaged: reading.errors.length > 0 };
}
