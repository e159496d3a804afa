import { describe, expect, test } from 'vitest';
import { toGbk, UNICODE_ENCODINGS } from '../support/encodings';
import { runCli } from '../support/runCli';
import { tempFolder } from '../support/tempFolder';

/** Every kind of file bears on the result, and `word` stands in names and ahead of places. */
function project(word: string, comment = word) {
  return {
    'beanlens.json': `// ${comment}\n{ "properties": { "mode": "${word}" } }\n`,
    'my app #1/pom.xml': `<?xml version="1.0"?>
<!-- ${comment} -->
<project>
  <parent><groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-parent</artifactId><version>2.7.18</version></parent>
  <artifactId>shop</artifactId>
</project>
`,
    'my app #1/src/main/java/shop/App.java': `package shop;
import org.springframework.beans.factory.annotation.*;
@org.springframework.boot.autoconfigure.SpringBootApplication
@org.springframework.context.annotation.ImportResource("classpath:beans.xml")
class App {
  /* ${comment} */ @Autowired Ledger ${word};
  @Value("\${first} \${second} \${mode}") String motto;
}
class Ledger {}
`,
    'my app #1/src/main/resources/beans.xml': `<beans xmlns="http://www.springframework.org/schema/beans">
  <!-- ${comment} --> <bean id="${word}" class="shop.Ledger"/>
</beans>
`,
    'my app #1/src/main/resources/application.properties': `first=o\\\n  ne\n# ${comment}\n`,
    'my app #1/src/main/resources/application.yml': `second: ${word}\n# ${comment}\n`,
    'web/tsconfig.json': `// ${comment}\n{ "compilerOptions": { "paths": { "@lib/*": ["./lib/*"], }, }, }\n`,
    'web/lib/cart.ts': '@Component() export class Cart {}\n',
    'web/page.ts': `import { Cart } from '@lib/cart';
@Component() class Page {
  /* ${comment} */ @Autowired() ${word}!: Cart;
}
`,
  };
}

async function graphOf(files: Record<string, string>, save: (text: string) => string | Buffer = (text) => text) {
  const saved = Object.fromEntries(Object.entries(files).map(([path, text]) => [path, save(text)]));
  return JSON.parse((await runCli(tempFolder(saved), ['graph', '--format', 'json'])).stdout);
}

test('names and positions are right after emoji', async () => {
  const { containers, diagnostics } = await graphOf(project('größe', '🎉'));
  const places = containers.flatMap(({ injections }) =>
    injections.map(({ name, status, location: { line, column } }) => `${name} ${status} ${line}:${column}`),
  );
  expect(diagnostics).toEqual([]);
  expect(places.sort()).toEqual(['größe resolved 3:25', 'größe resolved 6:30']);
  expect(containers.find(({ name }) => name === 'App')).toMatchObject({
    framework: 'Spring Boot 2.7',
    values: [{ value: 'one größe größe' }],
    beans: [{ name: 'app' }, { name: 'größe', location: { line: 2, column: 15 } }],
  });
});

describe('the clean result comes from files saved', () => {
  const unicode = project('größe', '订单 🎉');

  test.each([
    ...Object.entries(UNICODE_ENCODINGS).map(([name, encode]) => [`as ${name}`, unicode, encode] as const),
    ['as Latin-1', project('größe'), (text) => Buffer.from(text, 'latin1')],
    ['as GBK', project('订单', '订单服务'), toGbk],
    ['with CRLF', unicode, (text) => text.replaceAll('\n', '\r\n')],
    ['with CR alone', unicode, (text) => text.replaceAll('\n', '\r')],
    ['with no final line end', unicode, (text) => text.trimEnd()],
    ['with tabs', unicode, (text) => text.replace(/^ {2}/gm, '\t\t')],
  ])('%s', async (_, files, save) => {
    expect(await graphOf(files, save)).toEqual(await graphOf(files));
  });
});
