import type { Executable } from '../../../containers/spring/classes/constructors';
import { modulesOf } from '../../../workspace/modules';
import { lombokConfigOf } from '../../../workspace/modules/lombok';
import { joinPath } from '../../../workspace/modules/paths';
import type { Workspace } from '../../../workspace/workspace';
import { insertAt, lineEndOf, textOf } from '../../edits/text';
import { addJavaConstructor } from './constructors';
import type { Draft } from './draft';
import { lastPart } from '../../../workspace/linking/java/names';

export function isCopiedByLombok(workspace: Workspace, file: string, annotationType: string): boolean {
  return lombokConfigOf(workspace, file).copyableAnnotations.includes(annotationType);
}

/** Lists annotation types in the nearest `lombok.config`, or in a new one at the module's root. */
export function letLombokCopy(draft: Draft, annotationTypes: readonly string[]): void {
  const { workspace, site } = draft;
  const lacking = [...new Set(annotationTypes)].filter((type) => !isCopiedByLombok(workspace, site.file, type));
  if (lacking.length === 0) return;
  const file =
    lombokConfigOf(workspace, site.file).file ??
    joinPath(modulesOf(workspace).moduleOf(site.file).directory, 'lombok.config');
  const text = textOf(workspace, file);
  const lineEnd = lineEndOf(text || draft.text);
  const lines = lacking.map((type) => `lombok.copyableAnnotations += ${type}${lineEnd}`).join('');
  const names = lacking.map((type) => `@${lastPart(type)}`).join(', ');
  draft.editElsewhere(
    insertAt(file, text.length, (/[^\r\n]$/.test(text) ? lineEnd : '') + lines),
    `list ${names} in lombok.config`,
  );
}

/** Replaces Lombok's constructor by a written one, with an annotation on the draft's field's parameter. */
export function writeOutConstructor(draft: Draft, generated: Executable, annotation: string): boolean {
  const { owner, variable: field } = draft.site;
  const sources = owner.annotations.filter(({ name }) => /(Required|All)ArgsConstructor$/.test(name));
  const hasFactory = owner.annotations.some(({ args }) => args.some(({ name }) => name?.startsWith('static')));
  if (sources.length > 1 || hasFactory) return false;

  const parameters = generated.parameters.map(({ variable, name, annotations }) => {
    const copied = new Set(annotations.direct.map(({ place }) => place.anchor));
    const kept = variable.annotations.filter(
      (written) => copied.has(written.at) || lastPart(written.name) === 'NonNull',
    );
    const added = variable.nameAt === field?.nameAt ? [annotation] : [];
    return [...kept.map(({ at }) => draft.textAt(at)), ...added, draft.textAt(variable.typeAt ?? 0), name].join(' ');
  });
  const body = generated.parameters.map(({ variable, name }) => `this.${variable.name} = ${name};`);
  const isMarked = generated.annotations.has('@Autowired', '@Inject');
  draft.remove(...sources.map(({ at }) => draft.spanOf(at)));
  addJavaConstructor(draft, isMarked ? draft.annotation('Autowired') : undefined, parameters, body);
  return true;
}
