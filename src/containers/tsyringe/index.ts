import { containersOf } from '../bindings/containers';
import { findPrograms } from '../bindings/programs';
import type { ContainerKind } from '../containerKind';
import { textMatches } from '../textMatches';
import { TsyringeProgram } from './program';

const importsTsyringe = textMatches(/['"]tsyringe['"]/);

const SIGNS = {
  uses: textMatches(/['"]tsyringe['"]|@(?:injectable|singleton|scoped)\(/),
  asks: textMatches(/[cC]ontainer\s*\.resolve/),
  configures: textMatches(
    /\.register(?:Singleton|Instance|Type)\s*[<(]|[cC]ontainer\s*\.register\s*[<(]|\buse(?:Class|Value|Factory|Token)\s*:|@registry\(|@injectable\(\{/,
  ),
};

export const tsyringe: ContainerKind = {
  name: 'tsyringe',
  resolve(workspace) {
    if (!workspace.files('typescript').some(importsTsyringe)) return [];
    return containersOf(findPrograms(workspace, SIGNS).map((program) => new TsyringeProgram(workspace, program)));
  },
};
