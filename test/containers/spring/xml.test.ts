import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { analyseFixture } from '../../support/analyse';
import { loadFixtures } from '../../support/fixture';

const LENGTH = 10_000;
const NODE =
  '//- /app/Node.java\npackage app;\npublic class Node { public void setNext(Node next) {} public Node make() { return this; } }\n';
const beans = (body: string) => `<beans xmlns="http://www.springframework.org/schema/beans">${body}</beans>\n`;
const chain = (link: (index: number) => string) => Array.from({ length: LENGTH }, (_, index) => link(index)).join('\n');

describe('a chain of 10,000', () => {
  it.each([
    [
      'references',
      (index) => `<bean id="n${index}" class="app.Node"><property name="next" ref="n${index + 1}"/></bean>`,
    ],
    ['parents', (index) => `<bean id="n${index}" parent="n${index + 1}"/>`],
    ['factories', (index) => `<bean id="n${index}" factory-bean="n${index + 1}" factory-method="make"/>`],
  ])('%s is followed to its end', async (_, link) => {
    const { graph, findings } = await analyseFixture(
      `${NODE}//- /beans.xml\n${beans(`${chain(link)}<bean id="n${LENGTH}" class="app.Node"/>`)}`,
    );
    expect(findings).toEqual([]);
    expect(graph.containers[0].startupOrder).toHaveLength(LENGTH + 1);
  });

  it('imports is one container', async () => {
    const files = chain(
      (index) =>
        `//- /${index}.xml\n${beans(`<import resource="${(index + 1) % LENGTH}.xml"/><bean class="app.Node"/>`)}`,
    );
    const { graph } = await analyseFixture(NODE + files);
    expect(graph.containers.map((container) => container.beans.length)).toEqual([LENGTH]);
  });
});

it('creates nothing at start-up in a plain bean factory', async () => {
  const main =
    '//- /Main.java\nclass Main { void main() { new XmlBeanFactory(new ClassPathResource("beans.xml")); } }\n';
  const { graph } = await analyseFixture(
    `${NODE}${main}//- /beans.xml\n${beans('<bean id="node" class="app.Node"/>')}`,
  );
  expect(graph.containers).toMatchObject([{ beans: [{ lazy: true }], startupOrder: [] }]);
});

it('survives any stretch cut out of an XML file or a build file', async () => {
  const fixtures = loadFixtures('spring').filter(({ files }) =>
    [...files.keys()].some((path) => /\.(xml|gradle|kts|kt)$/.test(path)),
  );
  const cuts = fc.tuple(fc.constantFrom(...fixtures), fc.nat(), fc.nat(), fc.nat(60));
  await fc.assert(
    fc.asyncProperty(cuts, async ([fixture, which, where, length]) => {
      const others = [...fixture.files].filter(([path]) => !path.endsWith('.java'));
      const [path, text] = others[which % others.length];
      const start = where % (text.length + 1);
      const files = new Map([...fixture.files, [path, text.slice(0, start) + text.slice(start + length)]]);
      const { findings } = await analyseFixture({ ...fixture, files });
      expect(findings.filter(({ code }) => code === 'unreadable-file' || code === 'internal-error')).toEqual([]);
    }),
    { seed: 1, numRuns: 300 },
  );
});
