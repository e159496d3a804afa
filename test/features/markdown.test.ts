import fc from 'fast-check';
import { marked, type Token } from 'marked';
import { expect, test } from 'vitest';
import type { Explanation, Run } from '../../src/features/explanation/explanation';
import { toMarkdown } from '../../src/features/render/markdown';
import { toTerminal } from '../../src/features/render/terminal';
import { Workspace } from '../../src/workspace/workspace';

const place = { file: 'A.java', anchor: 1 };
const OPTIONS = { linkTo: () => 'file:///a%20(1)/A.java#L1,1', themed: false };
const LINK = 'file:///a%20%281%29/A.java#L1,1';

const FRAGMENTS = [
  ...[
    '[x](command:evil)',
    '![x](a.png)',
    '<img src=a>',
    '<a href="command:evil">',
    'https://example.com',
    'a@example.com',
  ],
  ...['www.example.com', '`', '``', '\\', '|', '*', '**', '_', '~~', '#', '> ', '- ', '1. ', '---', '&lt;', '[', ']'],
  ...['(', ')', '\n', '\n\n', '\r', '\t', ' ', '    ', 'name', '\u001b[2J', '\u202e', '[x]: command:evil'],
];

const hostileText = fc
  .array(fc.constantFrom(...FRAGMENTS), { minLength: 1, maxLength: 6 })
  .map((parts) => parts.join(''));

/** The text in every position where a workspace's words can land. */
function explanationWith(text: string): Explanation {
  const runs: Run[] = [{ text }, { text, place }, { text, style: 'faint' }];
  return {
    title: [{ text, style: 'code' }, { text: ' → ' }, { text, style: 'strong', place }],
    summary: [{ text }],
    sections: [
      { rows: [{ mark: 'kept', subject: runs, detail: runs }], omitted: 0 },
      { heading: text, rows: [{ mark: 1, subject: runs, detail: runs }], omitted: 1 },
    ],
  };
}

function tokensOf(markdown: string) {
  const tokens: Token[] = [];
  marked.walkTokens(marked.lexer(markdown), (token) => void tokens.push(token));
  return tokens;
}

test("a workspace's text never becomes markup or a link", () => {
  const harmless = ['paragraph', 'space', 'text', 'escape', 'br', 'strong', 'codespan', 'table', 'link'];
  fc.assert(
    fc.property(hostileText, (text) => {
      const tokens = tokensOf(toMarkdown([explanationWith(text)], OPTIONS));
      expect(tokens.filter(({ type }) => !harmless.includes(type))).toEqual([]);
      expect(tokens.flatMap((token) => (token.type === 'link' && token.href !== LINK ? token.raw : []))).toEqual([]);
      expect(tokens.flatMap((token) => (token.type === 'table' ? token.rows : []))).toHaveLength(1);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('escaped text reads as it was written', () => {
  const text = 'Map<String, a_b_c> [x](y) *1* `2`';
  const html = marked.parse(toMarkdown([{ title: [{ text }], sections: [] }], OPTIONS));
  expect(html).toBe('<p>Map&lt;String, a_b_c&gt; [x](y) *1* `2`</p>\n');
});

test("a workspace's text cannot steer a terminal", async () => {
  const workspace = await Workspace.of(new Map());
  const lineCount = (text: string) => text.split('\n').length;
  const plain = toTerminal([explanationWith('name')], workspace, { color: false });
  fc.assert(
    fc.property(hostileText, (text) => {
      const output = toTerminal([explanationWith(text)], workspace, { color: false });
      expect(lineCount(output)).toBe(lineCount(plain));
      expect(output.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
    }),
    { seed: 1 },
  );
});
