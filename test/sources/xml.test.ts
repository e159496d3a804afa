import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { jvmWorkspace, problemsIn } from '../support/jvmWorkspace';

const BEANS = 'http://www.springframework.org/schema/beans';
const beans = (body: string) => `<beans xmlns="${BEANS}" xmlns:p="urn:p">\n${body}\n</beans>`;

async function read(text: string) {
  const workspace = await jvmWorkspace(`//- /a.xml\n${text}`);
  return {
    ...workspace.facts('a.xml', 'xml'),
    problems: problemsIn(workspace, 'a.xml'),
    text: (anchor: number) => workspace.textAt({ file: 'a.xml', anchor }),
  };
}

describe('XML', () => {
  it('gives names, namespaces, values and their places', async () => {
    const bean = `<bean id = 'a&amp;b'\r\n\tp:x="&#x41;"><value> 1 &lt; <![CDATA[<&amp;>]]> </value></bean >`;
    const { root, text, incomplete } = await read(
      `\ufeff<?xml version="1.0"?><!--> 🎉 <no> <-->${beans(`${bean}<e/>`)}`,
    );
    const [element, empty] = root.children;
    expect(incomplete).toBe(false);
    expect(element).toMatchObject({
      name: 'bean',
      namespace: BEANS,
      attributes: [
        { name: 'id', namespace: '', value: 'a&b' },
        { name: 'x', namespace: 'urn:p', value: 'A' },
      ],
      children: [{ text: '1 < <&amp;>' }],
    });
    const [id] = element.attributes;
    expect([element.at, id.at, id.valueAt, empty.at, empty.tagAt].map(text)).toEqual([
      bean,
      "id = 'a&amp;b'",
      'a&amp;b',
      '<e/>',
      '<e/>',
    ]);
  });

  it('expands internal entities and never loads external ones', async () => {
    const doctype = '<!DOCTYPE beans [<!ENTITY p "shop"><!ENTITY c "&p;.A"><!ENTITY more SYSTEM "more.xml">]>';
    const { root, incomplete, problems } = await read(
      `${doctype}<beans><bean class="&c;"/>&more;</beans>\n//- /more.xml\n<bean/>`,
    );
    expect(root).toMatchObject({ text: '&more;', children: [{ attributes: [{ value: 'shop.A' }] }] });
    expect({ incomplete, problems }).toEqual({ incomplete: true, problems: [] });
  });

  it('stops at its limits', async () => {
    const levels = Array.from({ length: 12 }, (_, level) => `<!ENTITY e${level} "${`&e${level + 1};`.repeat(10)}">`);
    const laughs = await read(`<!DOCTYPE beans [${levels.join('')}<!ENTITY e12 "x">]><beans>&e0;</beans>`);
    expect(laughs.problems).toEqual([expect.stringContaining('expands past the limit')]);
    expect((await read(beans('<list>'.repeat(50_000)))).problems).toEqual(['it is nested too deeply']);
  });

  it.each([
    '<',
    '<bea',
    '<bean id="x',
    '<bean id="x" class=',
    '<bean id="x class="y"/>',
    '<bean id="x">',
    '<bean id="x">\n    <property name="p"',
    '</',
    '<!-- open',
  ])('loses no neighbour to %j', async (middle) => {
    const { root, problems, incomplete } = await read(
      beans(`  <bean id="a"/>\n  ${middle}\n  <bean id="b">\n    <meta/>\n  </bean>`),
    );
    expect([root.children[0], root.children.at(-1)]).toMatchObject([
      { attributes: [{ value: 'a' }] },
      { attributes: [{ value: 'b' }], children: [{ name: 'meta' }] },
    ]);
    expect(problems).toHaveLength(1);
    expect(incomplete).toBe(true);
  });

  it('takes a namesake for the neighbour of an unclosed element, however it is indented', async () => {
    const { root } = await read(beans('<bean id="a">\n    <bean id="b"/>'));
    expect(root.children).toHaveLength(2);
  });

  it('ends an open comment before the next one', async () => {
    const { root, problems } = await read(beans('  <!-- open\n  <bean id="a"/>\n  <!-- closed -->'));
    expect(root.children).toMatchObject([{ attributes: [{ value: 'a' }] }]);
    expect(problems).toHaveLength(1);
  });

  it('raises no warning for a file that Spring does not read', async () => {
    expect((await read('<mapper namespace="org.springframework.x"><select>a < b</mapper>')).problems).toEqual([]);
  });

  it('gives facts for any shuffled text', async () => {
    const pieces =
      `<!DOCTYPE beans [<!ENTITY a "b">]>${beans('<bean id="a" p:b=\'&a;\'><![CDATA[x]]><!-- c --><d/></bean>')}`.split(
        /(?=[<>"\s])/,
      );
    await fc.assert(
      fc.asyncProperty(
        fc.shuffledSubarray(pieces),
        async (each) => void expect((await read(each.join(''))).kind).toBe('xml'),
      ),
      { seed: 1, numRuns: 300 },
    );
  });
});
