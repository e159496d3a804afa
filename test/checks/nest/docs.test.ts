import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { analyseFixture } from '../../support/analyse';

const FOLDER = join(import.meta.dirname, '../../../docs/diagnostics');

const EXAMPLES = readdirSync(FOLDER).flatMap((page) => {
  const [, source, message] =
    /## NestJS\n[^#]*?```ts\n([^`]*)```\n\n> (.*)/.exec(readFileSync(join(FOLDER, page), 'utf8')) ?? [];
  return source ? [{ code: page.replace('.md', ''), source, message }] : [];
});

test.each(EXAMPLES)(
  'the Nest example of $code gives the message that its page quotes',
  async ({ code, source, message }) => {
    // A comment such as `// mailer.ts` opens a file.
    const files = (source.startsWith('// ') ? source : `// app.module.ts\n${source}`).replace(
      /^\/\/ (\S+\.ts)$/gm,
      "//- /$1\nimport { Inject, Injectable, Module } from '@nestjs/common';",
    );
    expect((await analyseFixture(files)).findings).toMatchObject([{ code, message }]);
  },
);
