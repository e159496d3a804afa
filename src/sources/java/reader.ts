import type { Parser } from 'web-tree-sitter';
import type { JavaFacts, JavaImport } from '../../model/jvmFacts';
import type { Reader, Recorder } from '../format';
import { type JavaFile, readClass, reportBroken } from './classes';
import { maskText } from './mask';
import { IDENTIFIER, Outline } from './outline';
import { createJavaParser } from './parser';
import { inertAnnotationsOf } from './relevance';

/** A line that lacks its semicolon or its last name still matches, so that it does not spoil the class below it. */
const PREAMBLE = new RegExp(
  `\\b(package|import)\\b[ \\t]*(?:(static|module)\\s+)?((?:${IDENTIFIER}(?:\\s*\\.(?:\\s*(?!import\\b|public\\b)${IDENTIFIER})?)*)?)[ \\t]*(\\*)?[ \\t]*;?`,
  'g',
);
/** The grammar lacks `String @Nullable ... names`. */
const VARARGS_ANNOTATION = /@\w+(?:\.\w+)*(?=\s*\.\.\.)/g;
const FIRST_TYPE = /(?<![.\w$])(?:class|interface|enum)\s|\{/;

export async function loadJavaReader(): Promise<Reader> {
  const parser = await createJavaParser();
  return (text, recorder) => readJava(text, recorder, parser);
}

function readJava(text: string, recorder: Recorder, parser: Parser): JavaFacts {
  let code = maskText(text).replace(/^\ufeff/, ' ');
  if (code.includes('...')) code = code.replace(VARARGS_ANNOTATION, (annotation) => ' '.repeat(annotation.length));
  const { end, ...preamble } = readPreamble(text, code, recorder);
  const staticImports = new Set(
    preamble.imports.filter((each) => each.isStatic).map(({ name }) => name.slice(name.lastIndexOf('.') + 1)),
  );
  const outline = new Outline(code);
  const file: JavaFile = { text, code, parser, recorder, outline, staticImports, isInert: inertAnnotationsOf(text) };
  const classes = outline.membersIn({ start: end, end: code.length }).flatMap((member) => {
    if (member.type) return readClass(file, member, member.type);
    // Whole members outside a class are those of a compact source file, which declares no beans.
    if (member.unfinished) reportBroken(file, member, 'a declaration is incomplete');
    return [];
  });
  return { kind: 'java', ...preamble, classes };
}

function readPreamble(
  text: string,
  code: string,
  recorder: Recorder,
): Omit<JavaFacts, 'kind' | 'classes'> & { end: number } {
  const imports: JavaImport[] = [];
  let declared: Pick<JavaFacts, 'packageName' | 'packageAt'> = { packageName: '' };
  let end = 0;
  for (const match of code.slice(0, FIRST_TYPE.exec(code)?.index).matchAll(PREAMBLE)) {
    const [whole, keyword, modifier, written = '', star] = match;
    end = match.index + whole.length;
    const start = match.index + whole.lastIndexOf(written);
    const dotted = /\s/.test(written) ? written.replace(/\s+/g, '') : text.slice(start, start + written.length);
    const name = star ? dotted.slice(0, -1) : dotted;
    if (!name || name.endsWith('.') || modifier === 'module') continue;
    const at = recorder.anchor(match.index, end);
    if (keyword === 'package') declared = { packageName: name, packageAt: at };
    else imports.push({ name, isStatic: modifier === 'static', wildcard: star !== undefined, at });
  }
  return { ...declared, imports, end };
}
