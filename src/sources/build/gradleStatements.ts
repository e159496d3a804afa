import { maskText } from '../java/mask';

export interface GradleStatement {
  /** The heads of the blocks around it, outermost first: `subprojects`, `dependencies`. */
  readonly blocks: readonly string[];
  readonly text: string;
}

const DEEPEST_BLOCK = 200;
const NEXT_LINE = /([ \t]*)(.?)/y;

/**
 * Splits a Groovy or Kotlin script into statements, without its comments. A block's head is a statement too. While a
 * bracket lacks its partner, indentation tells where statements and blocks end.
 */
export function statementsOf(script: string): GradleStatement[] {
  const code = maskText(script).replace(/\r(?!\n)/g, '\n');
  const text = withoutComments(script, code);
  const lacksCloser = (code.match(/[{([]/g)?.length ?? 0) > (code.match(/[})\]]/g)?.length ?? 0);
  const statements: GradleStatement[] = [];
  const outer: { blocks: readonly string[]; brackets: number; indent: number }[] = [];
  let blocks: readonly string[] = [];
  let brackets = 0;
  let start = 0;
  /** Of the line on which the statement starts. */
  let indent = 0;
  for (const { 0: sign, index } of code.matchAll(/[{}()[\];]|\n(?![ \t\r]*\n)/g)) {
    const next = sign === '\n' && lacksCloser ? lineAfter(code, index) : undefined;
    if (next && !next.closes && next.indent <= indent) brackets = 0;
    if ('(['.includes(sign)) brackets++;
    else if (')]'.includes(sign)) brackets = Math.max(0, brackets - 1);
    else if (sign !== '\n' || (brackets === 0 && !text.slice(start, index).trimEnd().endsWith(','))) {
      const statement = text.slice(start, index).trim();
      if (statement) statements.push({ blocks, text: statement });
      start = index + 1;
      if (sign === '{') {
        if (outer.push({ blocks, brackets, indent }) > DEEPEST_BLOCK) throw new RangeError('Too many nested blocks');
        [blocks, brackets] = [[...blocks, statement], 0];
      } else if (sign === '}') ({ blocks, brackets } = outer.pop() ?? { blocks, brackets });
      if (!next) continue;
      ({ indent } = next);
      while ((outer.at(-1)?.indent ?? -1) >= indent + (next.closes ? 1 : 0)) blocks = outer.pop()?.blocks ?? [];
    }
  }
  return [...statements, { blocks, text: text.slice(start).trim() }];
}

function lineAfter(code: string, lineEnd: number): { indent: number; closes: boolean } {
  NEXT_LINE.lastIndex = lineEnd + 1;
  const [, space = '', first = ''] = NEXT_LINE.exec(code) ?? [];
  return { indent: space.replaceAll('\t', '    ').length, closes: '})]'.includes(first) };
}

/** The masked text with its strings put back. */
function withoutComments(script: string, code: string): string {
  return code.replace(/" *"|' *'/g, (blank, start: number) => script.slice(start, start + blank.length));
}
