import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { RULES } from '../../../src/checks/rules';
import { analyseFixture } from '../../support/analyse';

const FOLDER = join(import.meta.dirname, '../../../docs/diagnostics');
const read = (page: string) => readFileSync(join(FOLDER, page), 'utf8');

const PREAMBLE = `//- /app/App.java
package app;
import jakarta.annotation.*;
import org.springframework.beans.factory.annotation.*;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.*;
import org.springframework.stereotype.*;
`;

/** The pages whose first example is a whole Spring project, each with the message that it quotes. */
const EXAMPLES = readdirSync(FOLDER).flatMap((page) => {
  const [, source, message] = /```java\n([^`]*)```\n\n(?:> (.*))?/.exec(read(page)) ?? [];
  const isWhole = source?.includes('@Co') && !/@(Aspect|Transactional|Enable|Around|Before|Async)/.test(source);
  return isWhole ? [{ code: page.replace('.md', ''), source, message }] : [];
});

test('the index lists every code', () => {
  expect(Array.from(read('README.md').matchAll(/^\| \[([\w-]+)\]\(\1\.md\)/gm), ([, code]) => code)).toEqual(
    Object.keys(RULES),
  );
});

test('every code has its page', () => {
  expect(readdirSync(FOLDER).sort()).toEqual(['README', ...Object.keys(RULES)].map((name) => `${name}.md`).sort());
});

test.each(EXAMPLES)('the example of $code gives that finding alone', async ({ code, source, message }) => {
  const rule = RULES[code].offByDefault ? `rule: ${code}=hint\n` : '';
  const { findings } = await analyseFixture(rule + PREAMBLE + source);
  expect(findings).toMatchObject([{ code, message: message ?? expect.any(String) }]);
});
