import { maskText } from '../java/mask';

export interface GradleStatement {
  /** The heads of the blocks around it, outermost first: `subprojects`, `dependencies`. */
  readonly blocks: readonly string[];
  readonly text: string;
}

const DEEPEST_BLOCK = 200;

/** Splits a Groovy or Kotlin script into statements, without its comments. A block's head is a statement too. */
export function statementsOf(script: string): GradleStatement[] {
  const code = maskText(script);
  const text = withoutComments(script, code);
  const statements: GradleStatement[] = [];
  const outer: { blocks: readonly string[]; brackets: number }[] = [];
  let blocks: readonly string[] = [];
  let brackets = 0;
  let start = 0;
  for (const { 0: sign, index } of code.matchAll(/[{}()[\];\n]/g)) {
    if ('(['.includes(sign)) brackets++;
    else if (')]'.includes(sign)) brackets = Math.max(0, brackets - 1);
    else if (sign !== '\n' || (brackets === 0 && !text.slice(start, index).trimEnd().endsWith(','))) {
      const statement = text.slice(start, index).trim();
      if (statement) statements.push({ blocks, text: statement });
      start = index + 1;
      if (sign === '{') {
        if (outer.push({ blocks, brackets }) > DEEPEST_BLOCK) throw new RangeError('Too many nested blocks');
        [blocks, brackets] = [[...blocks, statement], 0];
      } else if (sign === '}') ({ blocks, brackets } = outer.pop() ?? { blocks, brackets });
    }
  }
  return [...statements, { blocks, text: text.slice(start).trim() }];
}

/** The masked text with its strings put back. */
function withoutComments(script: string, code: string): string {
  return code.replace(/" *"|' *'/g, (blank, start: number) => script.slice(start, start + blank.length));
}
