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
const MARK = /@(?!interface\b)[\w$.]+(\s*\()?|\b(?:public|protected|private|static|final|abstract)\b/g;
const MOST_MARKS = 100;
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

/** What can be kept of a broken header: each annotation and modifier, and as much of each clause as parses. */
export function salvageHeader(source: JavaSource, start: number, type: TypeOutline): Piece[] {
  const parses = (...pieces: Piece[]): boolean => new Excerpt(source, pieces).parse((root) => !root.hasError);
  const marks = marksIn(source.code, { start, end: type.keywordAt }).flatMap((forms) => {
    const mark = forms.find((form) => parses(form, inserted(' class A {}', form.end)));
    return mark ? [mark, inserted(' ', mark.end)] : [];
  });
  const keywordStart = type.keywordAt - (kindOf(source, type) === 'annotation' ? 1 : 0);
  const kept: Piece[] = [{ start: keywordStart, end: type.name.end }];
  for (const clause of clausesOf(source.code, { start: type.name.end, end: type.headerEnd })) {
    const piece = wholeWordsOf(source.code, clause).findLast((each) => parses(...kept, each, inserted('{}', each.end)));
    if (piece) kept.push(piece);
    else if (type.keyword === 'record' && kept.length === 1) kept.push(inserted('()', type.name.end));
  }
  return [...marks, ...kept];
}

/** What is left of a header in which not even the name is Java. */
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

/** Each as written and then, if it has arguments, without them. */
function marksIn(code: string, span: Span): Span[][] {
  const marks: Span[][] = [];
  for (const match of code.slice(span.start, span.end + 'interface'.length).matchAll(MARK)) {
    if (marks.length === MOST_MARKS) break;
    const start = span.start + match.index;
    if (start >= span.end || start < (marks.at(-1)?.[0]?.end ?? 0)) continue;
    const end = start + match[0].length;
    const close = match[1] ? closerOf(code, end - 1) : -1;
    const bare = { start, end: match[1] ? trimmedEnd(code, end - 1) : end };
    marks.push(close >= 0 && close < span.end ? [{ start, end: close + 1 }, bare] : [bare]);
  }
  return marks;
}

/** What follows a class's name, cut before `implements`. An `extends` may as well belong to a type parameter. */
function clausesOf(code: string, { start, end }: Span): Span[] {
  const cut = start + code.slice(start, end).search(/\simplements\b|$/);
  return [
    { start, end: cut },
    { start: cut, end },
  ];
}

/** The beginnings of a span that end with a word or a bracket, shortest first. */
function wholeWordsOf(code: string, { start, end }: Span): Span[] {
  const words = [...code.slice(start, end).matchAll(/[\w$]+|[>)]/g)].slice(0, MOST_HEADER_CUTS);
  return words.map((word) => ({ start, end: start + word.index + word[0].length }));
}
