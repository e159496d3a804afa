import { isDeepStrictEqual } from 'node:util';
import { getOrCreate } from '../../model/collections';
import type { ClassFacts } from '../../model/declarations';
import type { Declaration, Language } from '../../model/types';
import { Computed, Query } from '../memory/memos';
import type { Workspace } from '../workspace';
import { type AnyClassFacts, ClassView } from './views';

type Declare = (file: string, classes: readonly ClassFacts[], packageName: string) => Declaration[];

interface Version {
  readonly packageName?: string;
  readonly classes: readonly ClassFacts[];
}

interface Outline {
  /** One version of the file. All that have its outline share the declarations. */
  readonly model: Version;
  readonly declarations: readonly Declaration[];
}

/**
 * The declarations of each file. They stay the same objects for as long as the file's classes keep their names, kinds
 * and supertypes, so that an edit to a member or an annotation touches only those who have read it.
 */
export class Declarations {
  private readonly latest = new Map<string, Outline>();
  /** A snapshot that is used again after a later one must find the declarations that it holds. */
  private readonly byVersion = new WeakMap<Version, Outline>();
  private readonly byFile = new Query((file: string) => this.outlineOf(file).declarations);

  constructor(
    private readonly workspace: Workspace,
    private readonly language: Language,
    private readonly declare: Declare,
  ) {}

  in(file: string): readonly Declaration[] {
    return this.byFile.get(file);
  }

  private versionOf(file: string): Version {
    return this.workspace.facts(file, this.language) ?? { classes: [] };
  }

  private outlineOf(file: string): Outline {
    const version = this.versionOf(file);
    const latest = this.latest.get(file);
    if (latest) this.byVersion.set(latest.model, latest);
    const outline = latest
      ? getOrCreate(this.byVersion, version, () =>
          haveSameOutline(latest.model, version) ? latest : this.newOutline(file, version),
        )
      : this.newOutline(file, version);
    this.latest.set(file, outline);
    return outline;
  }

  private newOutline(file: string, model: Version): Outline {
    // A class that is gone may still be asked, and answers as it first was.
    const current = new Computed(() => {
      const version = this.versionOf(file);
      return (version === model || haveSameOutline(model, version) ? version : model).classes;
    });
    const views = model.classes.map((facts, index) => new ClassView(facts, () => current.get()[index] as ClassFacts));
    return { model, declarations: this.declare(file, views, model.packageName ?? '') };
  }
}

function haveSameOutline(a: Version, b: Version): boolean {
  return a.packageName === b.packageName && isDeepStrictEqual(a.classes.map(outlineOf), b.classes.map(outlineOf));
}

function outlineOf(facts: AnyClassFacts): unknown[] {
  const { name, nameAt, at, bodyAt, kind, scope, modifiers, typeParameters, superclass, interfaces, nested } = facts;
  return [
    name,
    nameAt,
    at,
    bodyAt,
    kind,
    scope,
    modifiers,
    typeParameters,
    superclass,
    facts.heritage !== undefined,
    interfaces,
    nested.map(outlineOf),
  ];
}
