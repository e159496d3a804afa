import type { Span } from '../../model/place';
import { limitSyntaxErrors } from '../format';

const NAME = '[\\w\\u00c0-\\uffff][\\w.:\\u00b7-\\uffff-]*';
const ATTRIBUTE = `(?<=[\\s"'])${NAME}\\s*=\\s*(?:"[^"<]*"|'[^'<]*')`;
const WHOLE_TAG = new RegExp(`<(?:/${NAME}|${NAME}(?:\\s+${ATTRIBUTE})*)\\s*/?>`, 'y');
const DOCTYPE = /<!DOCTYPE[^[>]*(?:\[[^]*?\]\s*)?>/y;
const TAG_START = new RegExp(`^<${NAME}`);
const ATTRIBUTES = new RegExp(ATTRIBUTE, 'g');
const COMMENT_MARK = /<!--|-->/g;
const SECTIONS = [
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
  ['<?', '?>'],
] as const;

export interface Repaired {
  /** As long as the original, with every tag whole and the DOCTYPE blanked. */
  readonly text: string;
  readonly doctype: string;
  readonly brokenTags: readonly Span[];
}

/** A half-typed tag would swallow the elements after it, so each is cut down to its name and whole attributes. */
export function repairTags(original: string): Repaired {
  const parts: string[] = [];
  const brokenTags: Span[] = [];
  const lastEnds = SECTIONS.map(([, close]) => original.lastIndexOf(close));
  let doctype = '';
  let copied = 0;
  for (let at = original.indexOf('<'); at >= 0; at = original.indexOf('<', at + 1)) {
    const section = SECTIONS.find(
      ([open], index) => original.startsWith(open, at) && (lastEnds[index] ?? 0) >= at + open.length,
    );
    WHOLE_TAG.lastIndex = DOCTYPE.lastIndex = at;
    if (section && !runsIntoComment(original, at)) at = original.indexOf(section[1], at + section[0].length);
    else if (!WHOLE_TAG.test(original)) {
      const declaration = doctype ? undefined : DOCTYPE.exec(original)?.[0];
      const next = original.indexOf('<', at + 1);
      const tag = declaration ?? original.slice(at, next < 0 ? undefined : next);
      if (declaration) doctype = declaration;
      else limitSyntaxErrors(brokenTags.push({ start: at, end: at + tag.trimEnd().length }));
      parts.push(original.slice(copied, at), salvage(tag));
      copied = at + tag.length;
      at = copied - 1;
    }
  }
  // In HTML, which the parser also serves, `<!-->` is a whole comment.
  const text = (parts.join('') + original.slice(copied)).replace(/<!--(-?)>/g, '<!--$1 ');
  return { text, doctype, brokenTags };
}

/** A comment cannot hold `--`, so one that holds the start of another was left open. */
function runsIntoComment(text: string, start: number): boolean {
  COMMENT_MARK.lastIndex = start + 1;
  return text.startsWith('<!--', start) && COMMENT_MARK.exec(text)?.[0] === '<!--';
}

function salvage(tag: string): string {
  let kept = TAG_START.exec(tag)?.[0];
  if (kept === undefined) return ' '.repeat(tag.length);
  for (const attribute of tag.matchAll(ATTRIBUTES)) {
    // A value that ends in `=` is one whose closing quote is missing, run on to the next attribute's opening one.
    if (!/\s[\w:-]+=["']$/.test(attribute[0])) kept = kept.padEnd(attribute.index) + attribute[0];
  }
  const whole = kept + (tag.includes('/>') ? '/>' : '>');
  return whole.length <= tag.length ? whole.padEnd(tag.length) : ' '.repeat(tag.length);
}
