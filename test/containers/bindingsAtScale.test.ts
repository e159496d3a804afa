import { expect, test } from 'vitest';
import { analyseFixture } from '../support/analyse';

const LENGTH = 10_000;

function chain(header: string, bind: (index: number) => string, footer: string, closed = false) {
  const lines = Array.from({ length: LENGTH }, (_, index) => {
    const next = closed || index + 1 < LENGTH ? `@inject('T${(index + 1) % LENGTH}') next: object` : '';
    return `@injectable() class C${index} { constructor(${next}) {} }\n${bind(index)}`;
  });
  return analyseFixture(`//- /main.ts\n${header}\n${lines.join('\n')}\n${footer}`);
}

test('a long chain of Inversify bindings is built from its end', async () => {
  const { graph, findings } = await chain(
    `import { Container, inject, injectable } from 'inversify';\nconst container = new Container();`,
    (index) => `container.bind('T${index}').to(C${index});`,
    `container.get('T0');`,
  );
  expect(findings).toEqual([]);
  expect(graph.containers[0].startupOrder).toHaveLength(LENGTH);
  expect(graph.containers[0].startupOrder[0]).toContain(`C${LENGTH - 1}`);
});

test('a long ring of tsyringe registrations is one finding', async () => {
  const { findings } = await chain(
    `import { container, inject, injectable } from 'tsyringe';`,
    (index) => `container.register('T${index}', C${index});`,
    `container.resolve('T0');`,
    true,
  );
  expect(findings.map(({ code }) => code)).toEqual(['circular-dependency']);
});

test('a long chain of aliases leads to its class', async () => {
  const aliases = Array.from({ length: LENGTH }, (_, index) => `container.registerType('T${index}', 'T${index + 1}');`);
  const { graph } = await analyseFixture(
    `//- /main.ts\nimport { container } from 'tsyringe';\nclass End {}\n${aliases.join('\n')}\ncontainer.register('T${LENGTH}', End);`,
  );
  expect(new Set(graph.containers[0].beans.map(({ type }) => type))).toEqual(new Set(['End']));
});

test('factories that make containers with the same factories come to an end', async () => {
  const { graph, findings } = await analyseFixture(`//- /main.ts
    import { Container } from 'inversify';
    function configure(container) {
      container.bind('Open').toFactory((context) => () => configure(context.container.createChild()));
      container.parent = container.parent ?? container;
    }
    configure(new Container());`);
  expect(graph.containers).toHaveLength(2);
  expect(findings).toEqual([]);
});
