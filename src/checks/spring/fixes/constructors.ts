import type { MethodFacts } from '../../../model/declarations';
import { endOfBrackets } from '../../edits/code';
import { endsLine, indentAt, indentUnitOf, lineEndAt, lineEndOf, startsLine } from '../../edits/text';
import type { Draft } from './draft';

const LONGEST_LINE = 120;

/** The indentation of the class's members, one level of it, and the line end. */
export function layoutOf(draft: Draft): { indent: string; unit: string; lineEnd: string } {
  const { text } = draft;
  const { owner } = draft.site;
  const outer = indentAt(text, draft.spanOf(owner.at).start);
  const starts = [...owner.fields, ...owner.constructors, ...owner.methods].map(({ at }) => draft.spanOf(at).start);
  const first = starts.find((start) => startsLine(text, start));
  const unit = (first === undefined ? '' : indentAt(text, first).slice(outer.length)) || indentUnitOf(text);
  return { indent: outer + unit, unit, lineEnd: lineEndOf(text) };
}

/** A constructor's text, to stand where a member does. */
export function constructorText(
  draft: Draft,
  head: string,
  parameters: readonly string[],
  body: readonly string[],
): string {
  const { indent, unit, lineEnd } = layoutOf(draft);
  const inner = lineEnd + indent + unit;
  const oneLine = `${head}(${parameters.join(', ')})`;
  const wrapped = draft.isJava
    ? `${head}(${parameters.map((parameter) => inner + unit + parameter).join(',')})`
    : `${head}(${parameters.map((parameter) => `${inner}${parameter},`).join('')}${lineEnd}${indent})`;
  const fits = indent.length + oneLine.length + 2 <= LONGEST_LINE && (draft.isJava || parameters.length < 2);
  const block = body.length > 0 ? `{${body.map((line) => inner + line).join('')}${lineEnd}${indent}}` : '{}';
  return `${fits ? oneLine : wrapped} ${block}`;
}

/** Writes a Java constructor after the class's last instance field. */
export function addJavaConstructor(
  draft: Draft,
  annotation: string | undefined,
  parameters: readonly string[],
  body: readonly string[],
): void {
  const { owner } = draft.site;
  const { indent, lineEnd } = layoutOf(draft);
  const last = owner.fields.findLast(({ modifiers }) => !modifiers.includes('static'));
  const end = draft.code().indexOf(';', draft.spanOf(last?.at ?? owner.nameAt).end - 1) + 1;
  const head = `${owner.modifiers.includes('public') ? 'public ' : ''}${owner.name}`;
  const lines = ['', ...(annotation ? [annotation] : []), constructorText(draft, head, parameters, body)];
  const text = lines.map((line) => lineEnd + (line && indent + line)).join('');
  if (!endsLine(draft.text, end)) return draft.insert(end, text);
  const offset = lineEndAt(draft.text, end);
  const isCrowded = /^\r?\n[ \t]*[^\s}]/.test(draft.text.slice(offset));
  draft.insert(offset, isCrowded ? text + lineEnd : text);
}

/** Adds parameters after those that a constructor has, and statements ahead of all but its call to `super`. */
export function extendConstructor(
  draft: Draft,
  constructor: MethodFacts,
  parameters: readonly string[],
  body: readonly string[],
): void {
  const { text } = draft;
  const code = draft.code();
  const { indent, unit, lineEnd } = layoutOf(draft);
  const open = code.indexOf('(', draft.spanOf(constructor.nameAt).end);
  const last = constructor.parameters.at(-1);
  const lastSpan = last && draft.spanOf(last.at);
  const gap = lastSpan && startsLine(text, lastSpan.start) ? lineEnd + indentAt(text, lastSpan.start) : ' ';
  draft.insert(lastSpan?.end ?? open + 1, (lastSpan ? `,${gap}` : '') + parameters.join(`,${gap}`));
  if (body.length === 0) return;

  let start = code.indexOf('{', endOfBrackets(code, open)) + 1;
  const superCall = /^\s*super\s*(?=\()/.exec(code.slice(start));
  if (superCall) start = code.indexOf(';', endOfBrackets(code, start + superCall[0].length)) + 1;
  const lines = body.map((line) => lineEnd + indent + unit + line).join('');
  if (endsLine(text, start)) draft.insert(lineEndAt(text, start), lines);
  else draft.insert(start, text[start] === '}' ? lines + lineEnd + indent : ` ${body.join(' ')}`);
}
