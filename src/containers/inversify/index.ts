import { alike } from '../../model/alike';
import { filesWhere, remembered } from '../../workspace/memory/lifetimes';
import { findPrograms } from '../bindings/programs';
import { simulated } from '../bindings/simulation';
import type { ContainerKind } from '../containerKind';
import { textMatches } from '../textMatches';
import { InversifyProgram } from './program';
import { isTheiaFile, theiaApplications } from './theia';

const importsInversify = textMatches(/['"](?:[^'"\n]*\/)?inversify(?:-[\w-]+)?['"]/);
const createsContainer = textMatches(/\b(?:new|extends) (?:\w+\.)?Container\s*[({]/);
const configures = textMatches(
  /\b(?:new|extends) (?:\w+\.)?Container\s*[({]|\.(?:re)?bind(?:<[^\n]*>)?\([^;]{0,200}\)\s*\.to[A-Z(<]|[cC]ontainer\s*\.load(?:Sync|Async)?\(|@(?:provide|fluentProvide)\(/,
);

const filesImporting = filesWhere('typescript', importsInversify);

const isUsed = remembered((workspace) => filesImporting(workspace).length > 0);

const SIGNS = { uses: importsInversify, configures, makes: createsContainer, isPlugIn: isTheiaFile };

const programsIn = remembered((workspace) => findPrograms(workspace, SIGNS), alike);

export const inversify: ContainerKind = {
  name: 'Inversify',
  resolve: simulated((workspace) => {
    if (!isUsed(workspace)) return [];
    return [
      ...theiaApplications(workspace).map((application) =>
        new InversifyProgram(workspace, application.name).startApplication(application),
      ),
      ...programsIn(workspace).map((program) =>
        new InversifyProgram(workspace, program.entries[0] ?? '').start(program),
      ),
    ];
  }),
};
