import type { JavaFacts, JavaImport } from '../../model/jvmFacts';
import { reportBroken } from './classes';
import type { JavaSource } from './excerpt';
import { trimmedStart } from './mask';
import { IDENTIFIER } from './outline';

/** A line that lacks its semicolon or its last name still matches, so that it does not spoil the class below it. */
const STATEMENT = new RegExp(
  `\\b(package|import)\\b[ \\t]*(?:(static|module)\\s+)?` +
    `((?:\\s*(?!(?:import|public)\\b)${IDENTIFIER}(?:\\s*\\.(?:\\s*(?!(?:import|public)\\b)${IDENTIFIER})?)*)?)` +
    `[ \\t]*(\\*)?(\\s*;)?`,
  'g',
);
const FIRST_TYPE = /(?<![.\w$])(?:class|interface|enum)\s|\{/;
const SOURCE_FOLDER = /(?:^|\/)(?:src\/\w+\/java|src)\/(?!.*\/src\/)(.+)\/[^/]+$/;

/** The package and the imports, and the offset at which they end. */
export function readPreamble(source: JavaSource, path: string): Omit<JavaFacts, 'kind' | 'classes'> & { end: number } {
  const { text, code, recorder } = source;
  const imports: JavaImport[] = [];
  let declared: Pick<JavaFacts, 'packageName' | 'packageAt'> | undefined;
  let brokenAt: number | undefined;
  let end = 0;
  for (const match of code.slice(0, FIRST_TYPE.exec(code)?.index).matchAll(STATEMENT)) {
    const [whole, keyword, modifier, written = '', star, semicolon] = match;
    const gap = trimmedStart(code, end);
    if (gap < match.index && !/^(?:[\s;]*|@[^]*)$/.test(code.slice(gap, match.index))) brokenAt ??= gap;
    end = match.index + whole.length;
    const start = match.index + whole.lastIndexOf(written);
    const dotted = /\s/.test(written) ? written.replace(/\s+/g, '') : text.slice(start, start + written.length);
    const name = star ? dotted.slice(0, -1) : dotted;
    const isWhole = !/^$|\.$|\.\./.test(name);
    if (!isWhole || !semicolon) brokenAt ??= match.index;
    if (!isWhole || modifier === 'module' || (keyword === 'package' && !semicolon)) continue;
    const at = recorder.anchor(match.index, end);
    if (keyword === 'package') declared = { packageName: name, packageAt: at };
    else imports.push({ name, isStatic: modifier === 'static', wildcard: star !== undefined, at });
  }
  if (brokenAt !== undefined) reportBroken(source, { start: brokenAt, end }, 'its package or an import is incomplete');
  const packageName = brokenAt === undefined ? '' : (SOURCE_FOLDER.exec(path)?.[1]?.replaceAll('/', '.') ?? '');
  return { packageName, ...declared, imports, end };
}
