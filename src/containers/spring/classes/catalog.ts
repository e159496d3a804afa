import { memoize } from '../../../model/collections';
import type { Place } from '../../../model/place';
import type { Declaration, Language } from '../../../model/types';
import { linkerFor } from '../../../workspace/linking/linkers';
import { isTestFile } from '../../../workspace/linking/typescript/testFiles';
import type { SourceFile } from '../../../workspace/sourceFile';
import { derived, type Workspace } from '../../../workspace/workspace';

/** Every Java class that may declare wiring, in the order in which a scan meets class files. */
export const javaCatalog = derived((workspace) =>
  inScanOrder(declarationsWhere(workspace, 'java', (file) => file.mayDeclareWiring)),
);

export const typeScriptCatalog = derived((workspace) =>
  declarationsWhere(workspace, 'typescript', (file) => file.mayDeclareWiring && !isTestFile(file.path)),
);

const mayExtendInterface = memoize((file: SourceFile) => /\binterface\s+[^\s{]+[^{;]*\bextends\b/.test(file.text));

/** Spring Data makes beans of these with no annotation at all. */
export const extendingInterfaces = derived((workspace) =>
  inScanOrder(
    declarationsWhere(workspace, 'java', mayExtendInterface).filter(({ facts }) => facts.kind === 'interface'),
  ),
);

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

function declarationsWhere(
  workspace: Workspace,
  language: Language,
  test: (file: SourceFile) => boolean,
): Declaration[] {
  const files = workspace.files(language).filter(test);
  return files.flatMap((file) => linkerFor(workspace, language).declarationsIn(file.path));
}
