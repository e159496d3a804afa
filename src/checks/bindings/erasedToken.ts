import type { Request } from '../../containers/bindings/binding';
import type { Fix } from '../check';
import { importAsValue } from '../edits/typescriptEdits';
import type { Workspace } from '../../workspace/workspace';
import { ownerName, type BindingCheck, failureAt, type Trouble, troublesIn } from './check';
import { bindingsFitting, classReference, decoratePoint, tokenReference } from './edits';

const CAUSES: Readonly<Record<NonNullable<Request['erased']>['cause'], string>> = {
  interface: 'an interface does not exist at run time',
  'type-import': 'its class is imported as a type only',
  nullable: 'a nullable type is recorded as Object',
  primitive: 'a primitive type names no bean',
  untyped: 'it has no type',
  other: 'its type is not a class',
};

export const erasedToken: BindingCheck = (backstage, _, graph) =>
  troublesIn(backstage, ({ request }) => request.erased !== undefined).flatMap((trouble) => {
    const { erased, name, site } = trouble.point.request;
    if (!erased || site?.owner.declaration.facts.damaged) return [];
    return failureAt(trouble, graph, {
      code: 'erased-token',

      message: `${ownerName(trouble.point)}'s ${name} needs @inject: ${CAUSES[erased.cause]}.`,
      proposeFixes: (workspace) => fixesFor(trouble, workspace),
    });
  });

function fixesFor(trouble: Trouble, workspace: Workspace): Fix[] {
  const { erased, site, place } = trouble.point.request;
  const { type } = site?.variable ?? {};
  if (erased?.cause === 'type-import' && type?.kind === 'named') {
    return [
      {
        title: `Import ${type.name} as a value`,
        edits: importAsValue(workspace, place.file, type.name.split('.')[0] ?? ''),
      },
    ];
  }
  const references =
    erased?.meant?.kind === 'class'
      ? [classReference(workspace, place.file, erased.meant.declaration)]
      : bindingsFitting(trouble).map(({ token }) => tokenReference(workspace, place.file, token));
  return references.flatMap((reference) =>
    reference
      ? [
          {
            title: `Add @inject(${reference.name})`,
            edits: [...reference.edits, ...decoratePoint(trouble, workspace, 'inject', reference.name)],
          },
        ]
      : [],
  );
}
