import { lazy, memoize } from '../../../model/collections';
import type { Declaration } from '../../../model/types';
import { scriptFactsOf } from '../../../workspace/linking/typescript';
import { loadOrder } from '../../../workspace/linking/typescript/loadOrder';
import type { ClassValue } from '../../../workspace/values/value';
import type { NameRead } from '../definitions';
import type { Application, Unloaded } from './application';

const ranksIn = memoize((classes: readonly Declaration[]) => new Map(classes.map((one, rank) => [one, rank])));

/** Tells which names have no value yet when a class is defined, and its decorators run. */
export class Loading {
  private readonly positions = lazy(() => {
    const { entry, modules, reading } = this.application;
    // A root module that is imported on demand loads after the entry's own imports.
    const entries = entry === undefined ? [] : [entry, modules[0]?.definition.place.file ?? entry];
    return new Map(loadOrder(reading.workspace, entries).map((file, position) => [file, position]));
  });

  constructor(private readonly application: Application) {}

  unloaded(reader: ClassValue, read: NameRead | undefined): Unloaded | undefined {
    const { declaration } = reader;
    // A class within a function is defined whenever that is called.
    if (!read || scriptFactsOf(declaration).scope.includes('(')) return undefined;
    const source = this.sourceOf(read, declaration);
    // The compiler writes the members of a const enum in place.
    if (!source || source.declared?.facts.kind === 'enum') return undefined;
    const { file, declared } = source;
    const isLate =
      file === declaration.file
        ? declared?.facts.kind === 'class' && this.rankOf(declared) > this.rankOf(declaration)
        : (this.positions().get(file) ?? -1) > (this.positions().get(declaration.file) ?? Infinity);
    return isLate ? { ...read, file } : undefined;
  }

  private sourceOf(read: NameRead, reader: Declaration): { file: string; declared?: Declaration } | undefined {
    if (read.declaration) return { file: read.declaration.file, declared: read.declaration };
    const { names } = this.application.reading.evaluator.linker;
    const target = names.resolve(read.name, reader.file, 'value', scriptFactsOf(reader).scope);
    if (target.kind !== 'declared') return undefined;
    return { file: target.file, declared: names.scopeOf(target.file)?.types.get(target.name.split('.')[0] ?? '') };
  }

  private rankOf(declaration: Declaration): number {
    return ranksIn(this.application.reading.evaluator.linker.declarationsIn(declaration.file)).get(declaration) ?? 0;
  }
}
