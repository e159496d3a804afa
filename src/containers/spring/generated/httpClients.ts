import type { Condition } from '../../../model/graph';
import type { Declaration } from '../../../model/types';
import type { Annotation } from '../annotations/annotation';
import { javaCatalog } from '../classes/catalog';
import { type SpringContext, withPlaceholders } from '../registry/context';
import { everythingWithin, packagesOf, within } from '../registry/packages';
import { registerGenerated } from './generatedBean';

/** Feign clients and Spring's own HTTP service clients. */
export function registerHttpClients(context: SpringContext, carrier: Declaration, doubts: readonly Condition[]): void {
  const annotations = context.dialect.annotations.of(carrier);
  for (const enabling of annotations.findAll('@EnableFeignClients')) {
    const listed = declarationsIn(enabling, 'clients');
    const found =
      listed.length > 0
        ? listed
        : within(context, packagesOf(context, enabling, carrier), javaCatalog(context.dialect.workspace));
    registerFeignClients(context, found, doubts);
  }
  for (const importing of annotations.findAll('@ImportHttpServices')) {
    const listed = declarationsIn(importing, 'types', 'value');
    const found = listed.length > 0 ? listed : everythingWithin(context, packagesOf(context, importing, carrier));
    for (const declaration of found.filter((candidate) => hasExchanges(context, candidate))) {
      const name = `${importing.string('group') ?? 'default'}#${declaration.binaryName}`;
      registerGenerated(context, declaration, 'Spring as an HTTP client', doubts, { name, stereotype: 'service' });
    }
  }
}

export function registerFeignClients(
  context: SpringContext,
  classes: readonly Declaration[],
  doubts: readonly Condition[],
): void {
  for (const declaration of classes) {
    const client = context.dialect.annotations.of(declaration).find('@FeignClient');
    if (!client || declaration.facts.kind !== 'interface') continue;
    const qualifiers = client.strings('qualifiers', 'qualifier');
    const contextId = withPlaceholders(context, client.string('contextId', 'name', 'value') ?? '');
    registerGenerated(context, declaration, 'Feign', doubts, {
      name: declaration.binaryName,
      aliases: qualifiers.length > 0 ? qualifiers : [`${contextId}FeignClient`],
      stereotype: 'service',
      // So that the client wins over its own fallback.
      primary: client.flag('primary', true),
    });
  }
}

function declarationsIn(annotation: Annotation, ...attributes: string[]): Declaration[] {
  return annotation.classes(...attributes).flatMap(({ declaration }) => declaration ?? []);
}

function hasExchanges({ dialect }: SpringContext, declaration: Declaration): boolean {
  const { kind, methods } = declaration.facts;
  return (
    kind === 'interface' &&
    methods.some((method) =>
      dialect.annotations.of(declaration, method).all.some(({ name }) => name.endsWith('Exchange')),
    )
  );
}
