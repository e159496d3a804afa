import { containersOf } from '../bindings/containers';
import { findPrograms } from '../bindings/programs';
import type { ContainerKind } from '../containerKind';
import { textMatches } from '../textMatches';
import { InversifyProgram } from './program';
import { isTheiaFile, theiaApplications } from './theia';

const importsInversify = textMatches(/['"](?:[^'"\n]*\/)?inversify(?:-[\w-]+)?['"]/);
const createsContainer = textMatches(/\b(?:new|extends) (?:\w+\.)?Container\s*[({]/);
const configures = textMatches(
  /\b(?:new|extends) (?:\w+\.)?Container\s*[({]|\.(?:re)?bind(?:<[^\n]*>)?\([^;]{0,200}\)\s*\.to[A-Z(<]|[cC]ontainer\s*\.load(?:Sync|Async)?\(|@(?:provide|fluentProvide)\(/,
);

export const inversify: ContainerKind = {
  name: 'Inversify',
  resolve(workspace) {
    if (!workspace.files('typescript').some(importsInversify)) return [];
    // Theia's own files are loaded by generated code, so one of them starts a program only if it makes a container.
    const programs = findPrograms(workspace, {
      uses: importsInversify,
      configures,
      mayBeEntry: (file) => !isTheiaFile(workspace, file.path) || createsContainer(file),
    });
    return containersOf([
      ...theiaApplications(workspace).map((application) =>
        new InversifyProgram(workspace, application.name).startApplication(application),
      ),
      ...programs.map((program) => new InversifyProgram(workspace, program.entries[0] ?? '').start(program)),
    ]);
  },
};
