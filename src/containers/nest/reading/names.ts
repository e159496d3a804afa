import { dottedName, type Expression } from '../../../model/code';
import { memoize } from '../../../model/collections';
import type { Anchor } from '../../../model/place';
import type { Declaration } from '../../../model/types';
import { scriptFactsOf } from '../../../workspace/linking/typescript';
import type { Evaluator } from '../../../workspace/values/evaluator';
import type { ClassValue, ObjectValue } from '../../../workspace/values/value';
import { LIST_NAMES, type ModuleDefinition, type NameRead } from '../definitions';
import { writtenProperty } from './values';

const NEEDED_PROPERTIES: readonly unknown[] = ['provide', 'useClass', 'useExisting', 'inject', 'imports'];

const ranksIn = memoize((classes: readonly Declaration[]) => new Map(classes.map((one, rank) => [one, rank])));

/** A name that is read as a class is defined. `declaration` is the class that it names, where that is known already. */
export function nameRead(
  evaluator: Evaluator,
  { declaration: reader }: ClassValue,
  name: string,
  anchor: Anchor,
  declaration?: Declaration,
): NameRead {
  const awaits = awaitedFile(evaluator, reader, name, declaration);
  return { name, place: { file: reader.file, anchor }, declaration, awaits };
}

/** The names in a class's own `@Module` whose value Nest cannot do without. */
export function namesInLists(evaluator: Evaluator, cls: ClassValue, metadata?: ObjectValue): ModuleDefinition['reads'] {
  if (metadata?.place.file !== cls.place.file) return [];
  return LIST_NAMES.flatMap((list) =>
    neededIn(writtenProperty(metadata, list)).map((written) => ({
      list,
      read: nameRead(evaluator, cls, dottedName(written) ?? '', written.at),
    })),
  );
}

function awaitedFile(
  { linker }: Evaluator,
  reader: Declaration,
  name: string,
  known: Declaration | undefined,
): string | undefined {
  const { scope } = scriptFactsOf(reader);
  // A class within a function is defined whenever that is called.
  if (scope.includes('(')) return undefined;
  let [file, declared] = [known?.file, known];
  if (!known) {
    const target = linker.names.resolve(name, reader.file, 'value', scope);
    if (target.kind !== 'declared') return undefined;
    file = target.file;
    declared = linker.names.codeOf(file)?.types.get(target.name.split('.')[0] ?? '');
  }
  // The compiler writes the members of a const enum in place.
  if (declared?.facts.kind === 'enum') return undefined;
  if (file !== reader.file) return file;
  const ranks = ranksIn(linker.declarationsIn(file));
  const isFurtherDown = declared?.facts.kind === 'class' && (ranks.get(declared) ?? 0) > (ranks.get(reader) ?? 0);
  return isFurtherDown ? file : undefined;
}

function neededIn(expression: Expression | undefined): Expression[] {
  switch (expression?.kind) {
    case 'name':
    case 'member':
      return dottedName(expression) ? [expression] : [];
    case 'array':
      return expression.items.flatMap(neededIn);
    case 'spread':
      return neededIn(expression.value);
    case 'call':
      return expression.callee.kind === 'member' ? neededIn(expression.callee.object) : [];
    case 'object':
      return expression.properties.flatMap(({ key, value }) =>
        key?.kind === 'literal' && NEEDED_PROPERTIES.includes(key.value) ? neededIn(value) : [],
      );
    default:
      return [];
  }
}
