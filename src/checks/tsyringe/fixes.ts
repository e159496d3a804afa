import { classesFor } from '../../containers/bindings/nearMisses';
import { typeScriptLinker } from '../../workspace/linking/typescript';
import type { Workspace } from '../../workspace/workspace';
import { askerName, type Fixer, type Trouble } from '../bindings/check';
import {
  classReference,
  deferToken,
  libraryName,
  respellingFixes,
  supplyFixes,
  tokenDecoratorOf,
  tokenReference,
} from '../bindings/edits';
import type { Fix } from '../check';
import { insertAt, insertLineBefore, lineStartAt, textOf } from '../edits/text';

export const missingFixes: Fixer = (trouble, workspace) => {
  const beside = supplyFixes(trouble, workspace, registerTitle, registerCall);
  return [
    ...respellingFixes(trouble, workspace),
    ...(beside.length > 0 ? beside : firstRegistrationFixes(trouble, workspace)),
    ...optionalFixes(trouble, workspace),
  ];
};

export const delayFixes: Fixer = (trouble, workspace) => {
  const { request, asker } = trouble.point;
  const edits = request.token.value.kind === 'class' ? deferToken(trouble, workspace, 'delay') : [];
  return edits.length > 0
    ? [{ title: `Inject ${request.token.text} into ${askerName(asker)} with delay()`, edits }]
    : [];
};

function registerTitle(token: string, implementation: string): string {
  return `Register ${implementation} as ${token}`;
}

function registerCall(token: string, implementation: string): string {
  return `register(${token}, { useClass: ${implementation} })`;
}

/** With no registration to follow, it goes ahead of the first look-up at a file's top level. */
function firstRegistrationFixes({ point, backstage }: Trouble, workspace: Workspace): Fix[] {
  const first = backstage.injector.lookups.find(({ call }) => call?.time !== undefined);
  if (!first) return [];
  const { file } = first.place;
  const text = textOf(workspace, file);
  const start = lineStartAt(text, workspace.spanOf(first.place).start);
  const token = tokenReference(workspace, file, point.request.token);
  if (!token || !/\w/.test(text.charAt(start))) return [];
  const container = libraryName(workspace, file, 'tsyringe', 'container');
  return classesFor(point.request, typeScriptLinker(workspace)).flatMap((declaration) => {
    const implementation = classReference(workspace, file, declaration);
    if (!implementation) return [];
    const line = `${container.name}.${registerCall(token.name, implementation.name)}${/;\s*$/m.test(text) ? ';' : ''}`;
    const edits = [
      ...container.edits,
      ...token.edits,
      ...implementation.edits,
      insertLineBefore(workspace, file, start, line),
    ];
    return [{ title: registerTitle(point.request.token.text, declaration.facts.name), edits }];
  });
}

function optionalFixes(trouble: Trouble, workspace: Workspace): Fix[] {
  const { token, name, place } = trouble.point.request;
  const range = typeScriptLinker(workspace).projects.dependencyVersion(place.file, 'tsyringe') ?? '';
  // `isOptional` came with 4.9.
  if (!tokenDecoratorOf(trouble) || /\b4\.[0-8]\./.test(range)) return [];
  return [
    {
      title: `Make ${name} optional`,
      edits: [insertAt(place.file, workspace.spanOf(token.place).end, ', { isOptional: true }')],
    },
  ];
}
