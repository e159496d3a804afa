import type { Node } from 'web-tree-sitter';
import type { ClassFacts } from '../../model/declarations';
import type { Span } from '../../model/place';
import { Excerpt, inserted, type JavaSource, type Piece } from './excerpt';
import { closerOf, trimmedEnd } from './mask';
import { type MemberReader, type Parts, withModifiers } from './members';
import type { TypeOutline } from './outline';
import { NONE, readType, readTypeParameters, readTypes } from './types';

export type Header = Omit<ClassFacts, 'at' | 'bodyAt' | 'constructors' | 'methods' | 'nested'>;

const KINDS: Readonly<Record<string, ClassFacts['kind']>> = {
  interface_declaration: 'interface',
  enum_declaration: 'enum',
  record_declaration: 'record',
  annotation_type_declaration: 'annotation',
};
const MARK = /@(?!interface\b)[\w$.]+(\s*\()?|\b(?:public|protected|private|static|final|abstract)\b|@(?=interface\b)/g;
const MOST_HEADER_CUTS = 40;

export function readHeader(node: Node, { marks, byType }: Parts, members: MemberReader): Header {
  const { excerpt } = members;
  const name = byType.get('identifier') ?? node;
  const typeParameters = byType.get('type_parameters');
  const superclass = byType.get('superclass')?.lastNamedChild;
  const interfaces = byType.get('super_interfaces') ?? byType.get('extends_interfaces');
  return {
    kind: KINDS[node.type] ?? 'class',
    name: excerpt.textOf(name),
    nameAt: excerpt.anchor(name),
    ...marks,
    typeParameters: typeParameters ? readTypeParameters(typeParameters, excerpt) : [],
    superclass: superclass ? readType(superclass, excerpt) : undefined,
    interfaces: readTypes(interfaces?.lastNamedChild, excerpt),
    fields: members
      .parameters(byType.get('formal_parameters'))
      .map((each) => withModifiers(each, ['private', 'final'])),
  };
}

/** What can be kept of a broken header: each whole annotation and modifier, and as much after the name as parses. */
export function salvageHeader(source: JavaSource, start: number, type: TypeOutline): Piece[] {
  const parses = (...pieces: Piece[]): boolean => new Excerpt(source, pieces).parse((root) => !root.hasError);
  const marks = marksIn(source.code, { start, end: type.keywordAt })
    .filter((mark) => mark.end === mark.start + 1 || parses(mark, inserted(' class A {}', mark.end)))
    .flatMap((mark) => (mark.end === mark.start + 1 ? [mark] : [mark, inserted(' ', mark.end)]));
  const tail = source.code.slice(type.name.end, type.headerEnd);
  const cuts = [...tail.matchAll(/[\w$]+|[>)]/g)].map((word) => type.name.end + word.index + word[0].length);
  const end = cuts
    .slice(0, MOST_HEADER_CUTS)
    .findLast((cut) => parses({ start: type.keywordAt, end: cut }, inserted('{}', cut)));
  const components = end === undefined && type.keyword === 'record' ? [inserted('()', type.name.end)] : [];
  return [...marks, { start: type.keywordAt, end: end ?? type.name.end }, ...components];
}

/** What is left of a header in which not even the name is Java, as in `class public`. */
export function bareHeader(source: JavaSource, type: TypeOutline): Header {
  const { start, end } = type.name;
  return {
    kind: kindOf(source, type),
    name: source.text.slice(start, end),
    nameAt: source.recorder.anchor(start, end),
    modifiers: NONE,
    annotations: NONE,
    typeParameters: NONE,
    interfaces: NONE,
    fields: NONE,
  };
}

export function kindOf({ code }: JavaSource, { keyword, keywordAt }: TypeOutline): ClassFacts['kind'] {
  return keyword === 'interface' && code[keywordAt - 1] === '@' ? 'annotation' : keyword;
}

function marksIn(code: string, span: Span): Span[] {
  const marks: Span[] = [];
  for (const match of code.slice(span.start, span.end + 'interface'.length).matchAll(MARK)) {
    const start = span.start + match.index;
    if (start >= span.end || start < (marks.at(-1)?.end ?? 0)) continue;
    const end = start + match[0].length;
    const close = match[1] ? closerOf(code, end - 1) : end - 1;
    // An annotation whose arguments are still open counts without them.
    marks.push({ start, end: close >= 0 && close < span.end ? close + 1 : trimmedEnd(code, end - 1) });
  }
  return marks;
}
