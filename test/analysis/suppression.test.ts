import { expect, test } from 'vitest';
import { analyseFixture } from '../support/analyse';

const java = (members: string) => `//- /App.java
import org.springframework.beans.factory.annotation.*;
interface Ledger {}
@org.springframework.stereotype.Component class Orders {
${members}
}`;

const typeScript = (members: string) => `//- /app.ts\ninterface Ledger {}\n@Component() class Orders {\n${members}\n}`;

const xml = (elements: string) => `//- /beans.xml
<beans xmlns="http://www.springframework.org/schema/beans">
<bean id="orders" class="lib.Orders">
${elements}
</bean></beans>`;

test.each([
  ['on the line', java('@Autowired Ledger quiet; // beanlens-ignore missing-bean\n@Autowired Ledger loud;')],
  [
    'above the annotations, with a reason',
    java(`// beanlens-ignore ambiguous-bean, missing-bean -- a plug-in's
      /** The books. */
      @Autowired
      @Qualifier(
        "a;)")
      Ledger quiet;
      @Autowired Ledger loud;`),
  ],
  ['on an annotation', java('@Autowired // beanlens-ignore missing-bean\nLedger quiet;\n@Autowired Ledger loud;')],
  [
    'in a doc comment, for all parameters',
    java(
      "/**\n * beanlens-ignore missing-bean\n * It's fine.\n */\nOrders(\nLedger quiet,\nLedger mute) {}\n@Autowired Ledger loud;",
    ),
  ],
  ['above one parameter', java('Orders(\n/* beanlens-ignore missing-bean */\nLedger quiet,\nLedger loud) {}')],
  ['only with the right code', java('@Autowired Ledger loud; // beanlens-ignore missing')],
  [
    'in TypeScript without semicolons',
    typeScript('// beanlens-ignore missing-bean\r\n@Autowired()\r\nquiet: Ledger\r\n@Autowired() loud: Ledger'),
  ],
  [
    'in XML',
    xml('<!-- beanlens-ignore missing-bean -->\n<property name="a"\n ref="quiet"/>\n<property name="b" ref="loud"/>'),
  ],
])('a comment silences a finding %s', async (_, fixture) => {
  const { findings, workspace } = await analyseFixture(fixture);
  expect(findings.map(({ place }) => workspace.textAt(place))).toEqual([expect.stringContaining('loud')]);
});

test('a comment above a class does not reach its members', async () => {
  const source = typeScript('@Autowired() ledger: Ledger').replace('@Component', '// beanlens-ignore missing-bean\n$&');
  expect((await analyseFixture(source)).findings).toHaveLength(1);
});
