import { lazy } from '../../../model/collections';
import { scriptFactsOf } from '../../../workspace/linking/typescript';
import { loadOrder } from '../../../workspace/linking/typescript/loadOrder';
import type { ClassValue } from '../../../workspace/values/value';
import type { NameRead } from '../definitions';
import type { Application, Unloaded } from './application';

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
    const { scope } = scriptFactsOf(declaration);
    // A class within a function is defined whenever that is called.
    if (!read || scope.includes('(')) return undefined;
    const { names } = this.application.reading.evaluator.linker;
    const target = names.resolve(read.name, declaration.file, 'value', scope);
    if (target.kind !== 'declared') return undefined;
    const { types, classes = [] } = names.scopeOf(target.file) ?? {};
    const declared = types?.get(target.name.split('.')[0] ?? '');
    // The compiler writes the members of a const enum in place.
    if (declared?.facts.kind === 'enum') return undefined;

    const isLate =
      target.file === declaration.file
        ? declared?.facts.kind === 'class' && classes.indexOf(declared) > classes.indexOf(declaration)
        : (this.positions().get(target.file) ?? -1) > (this.positions().get(declaration.file) ?? Infinity);
    return isLate ? { ...read, file: target.file } : undefined;
  }
}
