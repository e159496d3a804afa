import { alike } from '../../model/alike';
import { filesWhere, remembered } from '../../workspace/memory/lifetimes';
import { findPrograms } from '../bindings/programs';
import { simulated } from '../bindings/simulation';
import type { ContainerKind } from '../containerKind';
import { textMatches } from '../textMatches';
import { TsyringeProgram } from './program';

const filesImporting = filesWhere('typescript', textMatches(/['"]tsyringe['"]/));

const SIGNS = {
  uses: textMatches(/['"]tsyringe['"]|@(?:injectable|singleton|scoped)\(/),
  asks: textMatches(/[cC]ontainer\s*\.resolve/),
  configures: textMatches(
    /\.register(?:Singleton|Instance|Type)\s*[<(]|[cC]ontainer\s*\.register\s*[<(]|\buse(?:Class|Value|Factory|Token)\s*:|@registry\(|@injectable\(\{/,
  ),
};

const programsIn = remembered(
  (workspace) => (filesImporting(workspace).length > 0 ? findPrograms(workspace, SIGNS) : []),
  alike,
);

export const tsyringe: ContainerKind = {
  name: 'tsyringe',
  resolve: simulated((workspace) => programsIn(workspace).map((program) => new TsyringeProgram(workspace, program))),
};
