import { typeScriptLinker } from '../../workspace/linking/typescript';
import type { Workspace } from '../../workspace/workspace';

export interface NestVersion {
  readonly major: number;
  /** From 11.2 a lookup stops at the first export. Before, it went on past one that was already built. */
  readonly firstExportWins: boolean;
  readonly label: string;
}

const ASSUMED: NestVersion = { major: 11, firstExportWins: true, label: 'NestJS' };

/** From the nearest package.json. A caret range is taken to mean the newest release of its major version. */
export function nestVersionAt(workspace: Workspace, file: string): NestVersion {
  const { projects } = typeScriptLinker(workspace);
  const range = projects.dependencyVersion(file, '@nestjs/core') ?? projects.dependencyVersion(file, '@nestjs/common');
  const [, operator, major, minor] = /^([\^~=]?)(\d+)(?:\.(\d+))?/.exec(range ?? '') ?? [];
  if (!major) return ASSUMED;
  const isEarly11 = major === '11' && operator !== '^' && Number(minor) < 2;
  return { major: Number(major), firstExportWins: Number(major) >= 11 && !isEarly11, label: `NestJS ${major}` };
}
