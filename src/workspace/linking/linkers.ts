import type { Language } from '../../model/types';
import type { Workspace } from '../workspace';
import { javaLinker } from './java';
import type { Linker } from './linker';
import { typeScriptLinker } from './typescript';

export function linkerFor(workspace: Workspace, language: Language): Linker {
  return language === 'java' ? javaLinker(workspace) : typeScriptLinker(workspace);
}
