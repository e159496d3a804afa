import { compareText, memoize } from '../../../model/collections';
import { type Deep, runDeep } from '../../../model/deep';
import type { Declaration } from '../../../model/types';
import { javaLinker } from '../../../workspace/linking/java';
import type { Annotation } from '../annotations/annotation';
import { namePlace } from '../classes/catalog';
import { autoConfigurationNames } from '../environment/autoConfigurations';
import type { SpringContext } from './context';

const listed = memoize(({ dialect, application }: SpringContext): ReadonlySet<Declaration> => {
  if (application.language !== 'java') return new Set();
  const linker = javaLinker(dialect.workspace);
  const names = autoConfigurationNames(dialect.workspace, application.classpath);
  return new Set(names.flatMap(({ name, place }) => linker.findType(name, place.file).declaration ?? []));
});

export function isAutoConfiguration(context: SpringContext, declaration: Declaration): boolean {
  const annotations = context.dialect.annotations.of(declaration);
  return (
    annotations.has('@AutoConfiguration') || (annotations.has('@Configuration') && listed(context).has(declaration))
  );
}

/** The workspace's own auto-configurations, less the excluded ones, in the order in which Boot loads them. */
export function autoConfigurationsFor(context: SpringContext, switches: readonly Annotation[]): Declaration[] {
  const excluded = new Set([
    ...switches.flatMap((annotation) => classNames(annotation, 'exclude', 'excludeName')),
    ...[
      context.environment.property('spring.autoconfigure.exclude'),
      ...context.environment.propertiesUnder('spring.autoconfigure.exclude'),
    ].flatMap((property) => property?.value.split(/\s*,\s*/) ?? []),
  ]);
  const orderOf = (declaration: Declaration): number =>
    context.dialect.annotations.of(declaration).find('@AutoConfigureOrder')?.number('value') ?? 0;
  const classes = [...listed(context)]
    .filter(({ binaryName }) => !excluded.has(binaryName))
    .sort((a, b) => orderOf(a) - orderOf(b) || compareText(a.binaryName, b.binaryName));
  return withConstraints(context, classes);
}

/** "Before" and "after" prevail over names and numbers. */
function withConstraints({ dialect, registry }: SpringContext, classes: readonly Declaration[]): Declaration[] {
  const constraint = (name: string): ((declaration: Declaration) => string[]) =>
    memoize((declaration) =>
      dialect.annotations
        .of(declaration)
        .findAll(name)
        .flatMap((a) => classNames(a, 'value', 'name')),
    );
  const after = constraint('@AutoConfigureAfter');
  const before = constraint('@AutoConfigureBefore');
  const sorted = new Set<Declaration>();
  const entered = new Set<Declaration>();

  function* place(current: Declaration): Deep {
    entered.add(current);
    for (const other of classes) {
      if (
        sorted.has(other) ||
        !(after(current).includes(other.binaryName) || before(other).includes(current.binaryName))
      )
        continue;
      if (!entered.has(other)) yield place(other);
      else {
        const cause = `The auto-configurations ${current.facts.name} and ${other.facts.name} must each come after the other.`;
        registry.faults.push({ kind: 'invalid-bean', place: namePlace(current), cause });
      }
    }
    sorted.add(current);
  }
  for (const declaration of classes) if (!entered.has(declaration)) runDeep(place(declaration));
  return [...sorted];
}

function classNames(annotation: Annotation, classes: string, names: string): string[] {
  return [
    ...annotation.classes(classes).map((type) => type.declaration?.binaryName ?? type.key),
    ...annotation.strings(names),
  ];
}
