import { expect, test } from 'vitest';
import { graphToJson } from '../../src/features/exports/json';
import { analyseFixture } from '../support/analyse';

const LENGTH = 10_000;
const TSCONFIG =
  '//- /tsconfig.json\n{"compilerOptions":{"experimentalDecorators":true,"emitDecoratorMetadata":true}}\n';

/** Each project declares the given classes and registers those named. */
const PROJECTS = {
  'Spring in Java': (classes) => `//- /app/App.java
    package app;
    import org.springframework.stereotype.Component;
    ${classes.map(({ name, base, needs }) => `@Component class ${name}${base} { ${name}(${needs ? `${needs} next` : ''}) {} }`).join('\n')}`,
  'Spring in TypeScript': (classes) => `//- /app.ts\n${decorated('@Component()', classes)}`,
  'Spring in XML': (classes) => `//- /beans.xml
    <beans xmlns="http://www.springframework.org/schema/beans">
    ${classes
      .map(({ name, base, needs }) => {
        const parent = base.replace(/ extends (.*)/, ' parent="$1"');
        return `<bean id="${name}" class="lib.Link"${parent}>${needs ? `<constructor-arg ref="${needs}"/>` : ''}</bean>`;
      })
      .join('\n')}
    </beans>`,
  NestJS: (classes) => `${TSCONFIG}//- /main.ts
    import { Injectable, Module } from '@nestjs/common';
    import { NestFactory } from '@nestjs/core';
    ${decorated('@Injectable()', classes)}
    @Module({ providers: [${classes.map(({ name }) => name)}] }) class AppModule {}
    NestFactory.create(AppModule);`,
  Inversify: (classes) => `${TSCONFIG}//- /main.ts
    import { Container, injectable } from 'inversify';
    ${decorated('@injectable()', classes)}
    const container = new Container();
    ${classes.map(({ name }) => `container.bind(${name}).toSelf();`).join('\n')}
    container.get(${classes[0].name});`,
  tsyringe: (classes) => `${TSCONFIG}//- /main.ts
    import { container, singleton } from 'tsyringe';
    ${decorated('@singleton()', classes)}
    container.resolve(${classes[0].name});`,
};

/** Last first, since a class must be declared before it is named in a parameter. */
function decorated(decorator, classes) {
  const declare = ({ name, base, needs }) =>
    `${decorator} class ${name}${base} { ${needs ? `constructor(next: ${needs}) {}` : ''} }`;
  return classes.toReversed().map(declare).join('\n');
}

function chain(last?: string) {
  return Array.from({ length: LENGTH }, (_, index) => ({
    name: `Link${index}`,
    base: '',
    needs: index + 1 < LENGTH ? `Link${index + 1}` : last,
  }));
}

test.each(Object.entries(PROJECTS))('%s resolves a chain of 10,000 beans', async (_, project) => {
  const snapshot = await analyseFixture(project(chain()));
  const { containers, diagnostics } = JSON.parse(graphToJson(snapshot));
  const links = containers[0].injections.filter(({ bean, status }) => bean.includes('ink') && status === 'resolved');
  expect(diagnostics).toEqual([]);
  expect(links).toHaveLength(LENGTH - 1);
});

test.each(Object.entries(PROJECTS))('%s reports a loop of 10,000 beans once', async (_, project) => {
  const { findings } = await analyseFixture(project(chain('Link0')));
  expect(findings).toHaveLength(1);
  expect(findings[0].message.length).toBeLessThan(1000);
});

test.each(Object.entries(PROJECTS))('%s survives a cyclic extends', async (_, project) => {
  const { graph } = await analyseFixture(
    project([
      { name: 'User', base: '', needs: 'Hen' },
      { name: 'Hen', base: ' extends Egg' },
      { name: 'Egg', base: ' extends Hen' },
      { name: 'Own', base: ' extends Own' },
    ]),
  );
  expect(graph.containers[0].beans.map(({ name }) => name.toLowerCase())).toContain('user');
});

const SERVICE = 'import org.springframework.stereotype.Service;\n@Service';
const BEANS = '<beans xmlns="http://www.springframework.org/schema/beans">';
const TOO_MANY = 'it has more than 500 syntax errors';

test.each([
  ['B.java', `${SERVICE} class B {\n`, '  void f() {\n', TOO_MANY],
  ['B.java', `${SERVICE} class B {\n`, '  int int int;\n', TOO_MANY],
  ['B.java', `${SERVICE} class B {\n`, '  void f(\n', 'a member of B is incomplete'],
  ['B.java', `${SERVICE} enum B {`, 'A(', TOO_MANY],
  ['B.kt', '', '@A( class B ', TOO_MANY],
  ['b.xml', BEANS, '<', TOO_MANY],
  ['b.xml', BEANS, '<!DOCTYPE [', TOO_MANY],
])('%s that starts with %j and repeats %j is named, and the rest is analysed', async (file, start, piece, cause) => {
  const { findings, graph } = await analyseFixture(
    `//- /A.java\n${SERVICE} class A {}\n//- /${file}\n${start}${piece.repeat(50_000)}`,
  );
  expect(findings.map(({ message }) => message)).toContainEqual(
    expect.stringContaining(`${file} was skipped: ${cause}`),
  );
  expect(graph.containers.flatMap(({ beans }) => beans.map(({ name }) => name))).toContain('a');
});
