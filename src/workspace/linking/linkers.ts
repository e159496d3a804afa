import type { Declaration, Language } from '../../model/types';
import type { Workspace } from '../workspace';
import { javaLinker } from './java';
import type { Linker } from './linker';
import { typeScriptLinker } from './typescript';

export function linkerFor(workspace: Workspace, language: Language): Linker {
  return language === 'java' ? javaLinker(workspace) : typeScriptLinker(workspace);
}

/** Ends the life of a memo's entry with that of the declaration that it is kept for. */
export function dependOnOutline(workspace: Workspace, { language, file }: Declaration): void {
  linkerFor(workspace, language).declarationsIn(file);
}
