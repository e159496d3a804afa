import { sameItems } from '../../../model/alike';
import type { Place } from '../../../model/place';
import type { Declaration, Language } from '../../../model/types';
import { linkerFor } from '../../../workspace/linking/linkers';
import { isTestFile } from '../../../workspace/linking/typescript/testFiles';
import { filesWhere, remembered } from '../../../workspace/memory/lifetimes';
import type { Aspect } from '../../../workspace/memory/memory';
import type { Workspace } from '../../../workspace/workspace';
import { textMatches } from '../../textMatches';

type Catalog = (workspace: Workspace) => readonly Declaration[];

/** Every Java class that may declare wiring, in the order in which a scan meets class files. */
export const javaCatalog = catalogOf('java', (file) => file.mayDeclareWiring, inScanOrder);

export const typeScriptCatalog = catalogOf('typescript', (file) => file.mayDeclareWiring && !isTestFile(file.path));

/** Spring Data makes beans of these with no annotation at all. */
export const extendingInterfaces = catalogOf('java', textMatches(/\binterface\s+[^\s{]+[^{;]*\bextends\b/), (all) =>
  inScanOrder(all.filter(({ facts }) => facts.kind === 'interface')),
);

/** The classes of the files that pass a test on their text. */
export function catalogOf(
  language: Language,
  test: Aspect<boolean>,
  arrange = (all: Declaration[]): Declaration[] => all,
): Catalog {
  const filesOf = filesWhere(language, test);
  return remembered(
    (workspace) => arrange(filesOf(workspace).flatMap((path) => linkerFor(workspace, language).declarationsIn(path))),
    sameItems,
  );
}

export function inScanOrder(declarations: readonly Declaration[]): Declaration[] {
  return declarations
    .map((declaration) => ({ declaration, path: `${declaration.binaryName.replaceAll('.', '/')}.class` }))
    .sort((a, b) => (a.path < b.path ? -1 : a.path > b.path ? 1 : 0))
    .map(({ declaration }) => declaration);
}

export function namePlace({ file, facts }: Declaration): Place {
  return { file, anchor: facts.nameAt };
}

export function isConcrete({ facts }: Declaration): boolean {
  return (facts.kind === 'class' || facts.kind === 'record') && !facts.modifiers.includes('abstract');
}

/** An inner class needs an instance of its outer one, so a scan passes it over. */
export function isIndependent({ facts, outer, language }: Declaration): boolean {
  const isImplicitlyStatic = facts.kind !== 'class' || outer?.facts.kind === 'interface';
  return !outer || language !== 'java' || isImplicitlyStatic || facts.modifiers.includes('static');
}
