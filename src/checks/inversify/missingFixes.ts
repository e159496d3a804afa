import { typeScriptLinker } from '../../workspace/linking/typescript';
import type { Workspace } from '../../workspace/workspace';
import type { Fixer, Trouble } from '../bindings/check';
import { decoratePoint, deferToken, respellingFixes, supplyFixes, tokenReference } from '../bindings/edits';
import type { Fix } from '../check';
import { insertAt, replace } from '../edits/text';
import { importName } from '../edits/typescriptEdits';

const MOST_NAMES = 5;

export const missingFixes: Fixer = (trouble, workspace) => {
  const { request } = trouble.point;
  const name = request.named && tokenReference(workspace, request.place.file, request.named);
  const constraint = name && name.edits.length === 0 ? `.${whenNamed(trouble)}(${name.name})` : '';
  const optional = decoratePoint(trouble, workspace, 'optional');
  return [
    ...nameFixes(trouble, workspace),
    ...respellingFixes(trouble, workspace),
    ...loadFixes(trouble, workspace),
    ...(trouble.point.selection.verdicts.some(({ reason }) => reason.rule === 'constraint')
      ? []
      : supplyFixes(
          trouble,
          workspace,
          (token, implementation) => `Bind ${token} to ${token === implementation ? 'itself' : implementation}`,
          (token, implementation) =>
            `bind(${token}).${token === implementation ? 'toSelf()' : `to(${implementation})`}${constraint}`,
        )),
    ...(optional.length > 0 ? [{ title: `Make ${request.name} optional`, edits: optional }] : []),
  ];
};

export const lazyTokenFixes: Fixer = (trouble, workspace) => {
  const edits = deferToken(trouble, workspace, 'LazyServiceIdentifier', 'new ');
  return edits.length > 0
    ? [{ title: `Read ${trouble.point.request.token.text} later, with LazyServiceIdentifier`, edits }]
    : [];
};

export function whenNamed({ backstage }: Trouble): string {
  return backstage.wiring.dialect.major < 7 ? 'whenTargetNamed' : 'whenNamed';
}

/** Asks for a name that some binding has. */
function nameFixes(trouble: Trouble, workspace: Workspace): Fix[] {
  const { request, selection } = trouble.point;
  const names = selection.verdicts.flatMap(({ binding, reason }) =>
    reason.rule === 'constraint' ? (binding.constraint?.name ?? []) : [],
  );
  return names.slice(0, MOST_NAMES).flatMap((wanted) => {
    const name = request.site && tokenReference(workspace, request.place.file, wanted);
    if (!name) return [];
    const edits = request.named
      ? [replace(workspace, request.named.place, name.name)]
      : decoratePoint(trouble, workspace, 'named', name.name);
    return [{ title: `Ask for the binding named ${name.name}`, edits: [...name.edits, ...edits] }];
  });
}

/** Adds the module that binds the token to the container's last `load`. */
function loadFixes({ point, backstage }: Trouble, workspace: Workspace): Fix[] {
  const last = point.asked.lastModulePlace;
  const unloaded = backstage.wiring.bindingsOf(point.request.token.key).filter(({ injector }) => injector.hypothetical);
  return unloaded.slice(0, 1).flatMap(({ origin = '', extent: { file } }) => {
    if (!last || !typeScriptLinker(workspace).names.scopeOf(file)?.variables.has(origin)) return [];
    const { name, edits } = importName(workspace, last.file, { name: origin, file });
    return [
      { title: `Load ${origin}`, edits: [...edits, insertAt(last.file, workspace.spanOf(last).end, `, ${name}`)] },
    ];
  });
}
