import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { analyseFixture } from '../../support/analyse';
import { applyFix } from '../../support/checkFix';

const PREAMBLE = `//- /app/App.java
package app;
import org.aspectj.lang.annotation.*;
import org.springframework.context.annotation.*;
import org.springframework.stereotype.*;
import org.springframework.transaction.annotation.*;
`;

function exampleOf(code: string) {
  const page = readFileSync(join(import.meta.dirname, `../../../docs/diagnostics/${code}.md`), 'utf8');
  const [, source, message] = /```java\n([^`]*)```\n\n> (.*)/.exec(page) ?? [];
  return { fixture: PREAMBLE + source, message };
}

test.each(['invalid-pointcut', 'unmatched-pointcut', 'aspect-not-bean', 'proxy-bypassed', 'jdk-proxy-injection'])(
  'the example of %s gives the finding that its page quotes',
  async (code) => {
    const { fixture, message } = exampleOf(code);
    expect((await analyseFixture(fixture)).findings).toMatchObject([{ code, message }]);
  },
);

test.each([
  ['aspect-not-bean', 'Annotate Audit with @Component', '@Aspect @Component class Audit'],
  [
    'jdk-proxy-injection',
    'Set proxyTargetClass = true on @EnableTransactionManagement',
    '@EnableTransactionManagement(proxyTargetClass = true) class',
  ],
])('%s is mended by "%s"', async (code, title, result) => {
  const fixture = exampleOf(code).fixture.replace('class Orders {}', 'class Orders { public void place() {} }');
  expect((await applyFix(fixture, code, title))['app/App.java']).toContain(result);
});
