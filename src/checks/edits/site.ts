import type { ClassFacts, Declared, MethodFacts, VariableFacts } from '../../model/declarations';
import type { Place } from '../../model/place';
import type { Language } from '../../model/types';
import type { Workspace } from '../../workspace/workspace';

/** A declaration in Java or TypeScript, with what encloses it. */
export interface Site {
  readonly file: string;
  readonly language: Language;
  readonly owner: ClassFacts;
  /** The method or constructor that is declared, or whose parameter is. */
  readonly method?: MethodFacts;
  readonly variable?: VariableFacts;
  /** The innermost of the three. */
  readonly declared: Declared;
}

/** The declaration whose name stands at a place. Undefined in XML, and for a place that names none. */
export function siteAt(workspace: Workspace, { file, anchor }: Place): Site | undefined {
  const facts = workspace.facts(file, 'java') ?? workspace.facts(file, 'typescript');
  if (!facts) return undefined;
  return withNested(facts.classes)
    .flatMap((owner) => sitesIn({ file, language: facts.kind, owner, declared: owner }))
    .find(({ declared }) => declared.nameAt === anchor);
}

/** The class itself, its members and their parameters. */
export function sitesIn({ file, language, owner }: Site): Site[] {
  const base = { file, language, owner };
  return [
    { ...base, declared: owner },
    ...[...owner.constructors, ...owner.methods].flatMap((method) => [
      { ...base, method, declared: method },
      ...method.parameters.map((variable) => ({ ...base, method, variable, declared: variable })),
    ]),
    ...owner.fields.map((variable) => ({ ...base, variable, declared: variable })),
  ];
}

export function withNested(classes: readonly ClassFacts[]): ClassFacts[] {
  return classes.flatMap((facts) => [facts, ...withNested(facts.nested)]);
}
