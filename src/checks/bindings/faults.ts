import type { Fault } from '../../containers/bindings/binding';
import { classOf } from '../../containers/bindings/binding';
import type { Node } from '../../containers/bindings/wiring';
import type { Workspace } from '../../workspace/workspace';
import type { Fix, Report } from '../check';
import { addDecorator } from '../edits/typescriptEdits';
import { type BindingCheck, mayBeBuilt, softened } from './check';
import { libraryName } from './edits';

/** Reports what was found wrong while the calls were followed and the classes were read. */
export const faults: BindingCheck = (backstage) => [
  ...backstage.injector.faults.map(reportOf),
  ...backstage.nodes.flatMap((node) =>
    (node.blueprint?.faults ?? []).map((fault) => {
      const { kind } = backstage.wiring.dialect;
      const report: Report = {
        ...reportOf(fault),
        beans: [backstage.idOf(node)],
        ...(fault.code === 'missing-injectable' && {
          proposeFixes: (workspace) => addInjectable(node, kind, workspace),
        }),
      };
      return fault.harmless || mayBeBuilt(node, backstage) ? report : softened(report);
    }),
  ),
];

function reportOf({ code, message, place, harmless }: Fault): Report {
  return { code, message, place, severity: harmless ? 'warning' : undefined };
}

function addInjectable({ binding }: Node, library: string, workspace: Workspace): Fix[] {
  const declaration = classOf(binding)?.declaration;
  if (!declaration) return [];
  const { file, facts } = declaration;
  const { name, edits } = libraryName(workspace, file, library, 'injectable');
  return [
    {
      title: `Add @injectable() to ${facts.name}`,
      edits: [...edits, addDecorator(workspace, file, facts, `@${name}()`)],
    },
  ];
}
