import { expect, test } from 'vitest';
import { indexOf } from '../../../src/model/graphIndex';
import { analyseFixture } from '../../support/analyse';
import { loadFixtures } from '../../support/fixture';

const fixtures = loadFixtures('nest');

async function containerOf(title: string) {
  const { graph } = await analyseFixture(fixtures.filter((fixture) => fixture.title.includes(title))[0]);
  return { ...graph.containers[0], index: indexOf(graph) };
}

async function resolutionOf(title: string, point: string) {
  const { injections, index } = await containerOf(title);
  const { reason, candidates, nearMisses } = injections.filter(({ name }) => name === point).at(-1).resolution;
  return [
    reason.text,
    ...candidates.map(({ bean, kept, reason }) => `${kept ? '✓' : '✗'} ${index.bean(bean)?.label} ${reason.text}`),
    ...nearMisses.map(({ label, reason }) => `~ ${label} ${reason.text}`),
  ];
}

test('the reason is the path', async () => {
  expect(await resolutionOf('and what it re-exports', 'mailer')).toEqual([
    'Exported by MailModule, imported through SharedModule.',
    '✓ Mailer exported by MailModule, imported through SharedModule',
  ]);
});

test('the losers are listed in the order of the search', async () => {
  expect(await resolutionOf('the first import that exports a token wins', 'port')).toEqual([
    'Exported by SecondModule.',
    '✓ Second exported by SecondModule',
    '✗ First exported by FirstModule, but found later',
    '✗ Third exported by ThirdModule, which is global, but found later',
  ]);
});

test('an alias is followed, and named', async () => {
  const [reason] = await resolutionOf('every kind of provider', 'mailer');
  expect(reason).toBe('Provided by AppModule itself, under the alias mailer.');
});

test('near misses tell of a provider under another token, and of a form that is not imported', async () => {
  expect(await resolutionOf('useClass does not make the class a token', 'clock')).toEqual([
    'No module provides Clock.',
    '~ Clock AppModule provides it under the string clock',
  ]);
  const [reason] = await resolutionOf("a builder's module imported without its options", 'options');
  expect(reason).toBe('MailModule.register() provides it, but here that module is imported without the call.');
});

test('a bean tells which dependency made it request-scoped', async () => {
  const { beans } = await containerOf('request scope spreads');
  expect(beans.find(({ name }) => name === 'Cart')?.notes.map(({ text }) => text)).toEqual([
    'Request-scoped because it injects user, which depends on Session.',
  ]);
});

test('chains of 10,000 providers, aliases and re-exporting modules are followed', async () => {
  const chain = (link: (index: number) => string) => Array.from({ length: 10_000 }, (_, index) => link(index + 1));
  const { graph, findings } = await analyseFixture(`//- /main.ts
import { Module, Scope } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
@Module({ providers: [{ provide: 'a0', useFactory: () => 0, scope: Scope.REQUEST }], exports: ['a0'] }) class M0 {}
${chain((n) => `@Module({ imports: [M${n - 1}], exports: [M${n - 1}] }) class M${n} {}`).join('\n')}
@Module({ imports: [M10000], providers: [
${chain((n) => `{ provide: 'a${n}', useExisting: 'a${n - 1}' },`).join('\n')}
{ provide: 'f0', useFactory: () => 0, inject: ['a10000'] },
${chain((n) => `{ provide: 'f${n}', useFactory: () => 0, inject: ['f${n - 1}'] },`).join('\n')}
] }) class AppModule {}
NestFactory.create(AppModule);
`);
  expect(findings).toEqual([]);
  expect(graph.containers[0].beans.find(({ name }) => name === 'f10000')?.scope).toBe('request');
});
