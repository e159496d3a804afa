import type { Parser } from 'web-tree-sitter';
import type { JavaFacts } from '../../model/jvmFacts';
import type { Reader, Recorder } from '../format';
import { readClass, reportBroken } from './classes';
import { Excerpt, inserted } from './excerpt';
import { maskText } from './mask';
import { type Member, Outline } from './outline';
import { createJavaParser } from './parser';
import type { JavaFile } from './plan';
import { readPreamble } from './preamble';
import { inertAnnotationsOf } from './relevance';

/** The grammar lacks `String @Nullable ... names`. */
const VARARGS_ANNOTATION = /@\w+(?:\.\w+)*(?=\s*\.\.\.)/g;

const INJECTING_PACKAGE = /^(?:org\.springframework|(?:javax|jakarta)\.(?:inject|annotation))/;

export async function loadJavaReader(): Promise<Reader> {
  const parser = await createJavaParser();
  return (text, recorder, path) => readJava(text, recorder, path, parser);
}

function readJava(text: string, recorder: Recorder, path: string, parser: Parser): JavaFacts {
  let code = maskText(text).replace(/^\ufeff/, ' ');
  if (code.includes('...')) code = code.replace(VARARGS_ANNOTATION, (annotation) => ' '.repeat(annotation.length));
  const { end, ...preamble } = readPreamble({ text, code, parser, recorder }, path);
  const staticImports = new Set(
    preamble.imports.filter((each) => each.isStatic).map(({ name }) => name.slice(name.lastIndexOf('.') + 1)),
  );
  const outline = new Outline(code);
  const mayBeInjected =
    preamble.imports.some(({ name }) => INJECTING_PACKAGE.test(name)) || text.includes('@org.springframework');
  const file: JavaFile = {
    text,
    code,
    parser,
    recorder,
    outline,
    staticImports,
    mayBeInjected,
    isInert: inertAnnotationsOf(text),
  };
  const members = outline.membersIn({ start: end, end: code.length });
  const stray = members.find((member) => !member.type && !isCompactMember(file, member));
  if (stray) reportBroken(file, stray, 'a declaration is incomplete');
  const classes = members.flatMap((member) => (member.type ? readClass(file, member, member.type) : []));
  return { kind: 'java', ...preamble, classes };
}

/** A compact source file has fields and methods outside any class. */
function isCompactMember(file: JavaFile, { start, end, open, unfinished }: Member): boolean {
  if (unfinished || !/\bvoid\s+main\s*\(/.test(file.code)) return false;
  const pieces = [
    inserted('class A {', start),
    { start, end: open ?? end },
    inserted(open === undefined ? '}' : '{}}', end),
  ];
  return new Excerpt(file, pieces).parse((root) => !root.hasError);
}
