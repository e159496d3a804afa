import { type Deep, runDeep } from '../../../model/deep';
import type { Condition } from '../../../model/graph';
import { FILE_START, type Place } from '../../../model/place';
import { antMatcher, folderOf, joinPath, nameOf, pathBelow } from '../../../workspace/modules/paths';
import { modulesOf } from '../../../workspace/modules';
import type { Workspace } from '../../../workspace/workspace';
import { locateResources } from '../environment/resources';
import { profileCondition } from '../registry/conditions';
import { type SpringContext, withPlaceholders } from '../registry/context';
import { isRuledOut } from '../registry/definition';
import type { Loader } from '../registry/loader';
import { declareBean } from './beans/declare';
import { readNamespaceElement } from './namespaces';
import { type Block, noteUnread, reject, stateOf } from './state';
import { splitNames, XmlTag } from './tag';
import type { Classpath } from '../../../workspace/modules';

/** Reads the files at a location that an application or `@ImportResource` names. */
export function loadLocation(loader: Loader, location: string, place: Place, conditions: readonly Condition[]): void {
  const { context } = loader;
  const resolved = withPlaceholders(context, location);
  const files = locateResources(context.dialect.workspace, context.application.classpath, resolved);
  noteUnseen(context, resolved, files, place);
  loadFiles(loader, files, conditions);
}

export function loadFiles(loader: Loader, files: readonly string[], conditions: readonly Condition[] = []): void {
  for (const file of files) runDeep(readFile(loader, file, conditions));
}

/** The files that an `<import>` means. A location without a prefix is relative, even with a leading slash. */
export function importedFiles(
  workspace: Workspace,
  classpath: Classpath,
  location: string,
  from: string,
): readonly string[] {
  if (hasPrefix(location)) return locateResources(workspace, classpath, location);
  const beside = joinPath(folderOf(from), location);
  if (/[*?]/.test(location))
    return workspace
      .files('xml')
      .map(({ path }) => path)
      .filter(antMatcher(beside));
  if (workspace.has(beside)) return [beside];
  const name = pathBelow(modulesOf(workspace).resourceRootOf(from), beside);
  const onClasspath = name === undefined ? [] : classpath.resources(name).slice(0, 1);
  return onClasspath.length > 0
    ? onClasspath
    : locateResources(
        workspace,
        classpath,
        beside.includes('WEB-INF/') ? beside.slice(beside.lastIndexOf('WEB-INF/')) : location,
      );
}

function* readFile(loader: Loader, file: string, conditions: readonly Condition[]): Deep {
  const { context } = loader;
  const { files } = stateOf(context.registry);
  const isActive = !isRuledOut(conditions);
  if (files.get(file) === true || files.get(file) === isActive) return;
  files.set(file, isActive);
  const { workspace } = context.dialect;
  const root = XmlTag.rootOf(workspace, file);
  if (isActive && (workspace.facts(file, 'xml')?.incomplete ?? true)) {
    noteUnread(context, `a part of ${nameOf(file)} cannot be read`, { file, anchor: FILE_START });
  }
  const outside: Block = { loader, conditions, tags: [], names: new Map() };
  if (root?.is('beans')) yield readBlock(root, outside);
  else if (root && root.schema !== 'beans') readNamespaceElement(root, outside);
}

function* readBlock(beans: XmlTag, outer: Block): Deep {
  const { loader } = outer;
  const { context } = loader;
  const profiles = beans.written('profile');
  const own = profiles && { ...profileCondition(context, splitNames(profiles.text)), place: profiles.place };
  if (own && own.holds === undefined)
    reject(context, own.place, 'In XML a profile expression must be well formed and hold no spaces.');
  const conditions = own ? [...outer.conditions, own] : outer.conditions;
  const block: Block = { loader, conditions, tags: [beans, ...outer.tags], names: new Map() };
  for (const tag of beans.children()) {
    if (tag.schema !== 'beans') readNamespaceElement(tag, block);
    else if (tag.name === 'bean') declareBean(tag, block);
    else if (tag.name === 'beans') yield readBlock(tag, block);
    else if (tag.name === 'alias' && !isRuledOut(conditions)) readAlias(tag, context);
    else if (tag.name === 'import') for (const file of importsOf(tag, block)) yield readFile(loader, file, conditions);
  }
}

function readAlias(tag: XmlTag, context: SpringContext): void {
  const [name, alias] = [tag.get('name'), tag.get('alias')];
  if (!name || !alias) return;
  const { templates, postponed } = stateOf(context.registry);
  const register = (): void =>
    context.registry.alias(withPlaceholders(context, name), withPlaceholders(context, alias));
  const template = templates.get(name);
  if (template) templates.set(alias, template);
  if (`${name}${alias}`.includes('${')) postponed.unshift(register);
  else register();
}

function importsOf(tag: XmlTag, { loader: { context }, conditions }: Block): readonly string[] {
  const location = withPlaceholders(context, tag.get('resource') ?? '');
  const files = importedFiles(context.dialect.workspace, context.application.classpath, location, tag.file);
  if (isRuledOut(conditions)) return files;
  noteUnseen(context, location, files, tag.place);
  const isBesideThisFile =
    !hasPrefix(location) && /^[^*?$]+\.xml$/.test(location) && !`${tag.file}${location}`.includes('META-INF');
  if (files.length === 0 && isBesideThisFile && !context.application.completedElsewhere) {
    reject(context, tag.place, `${location} does not exist; an import without a prefix is relative to this file.`);
  }
  return files;
}

/** A library's jar may hold the file, or more files of the pattern; any other that is not found may define anything. */
function noteUnseen(context: SpringContext, location: string, found: readonly string[], place: Place): void {
  const isInJars = location.includes('META-INF') || /^classpath\*?:\/?(?:org|com|net)\//.test(location);
  const isPattern = location.startsWith('classpath*:');
  if (found.length === 0 || (isPattern && isInJars)) context.registry.hasLibraryBeans = true;
  const mayBeEmpty = isPattern && !location.includes('${');
  if (found.length === 0 && !isInJars && !mayBeEmpty) noteUnread(context, `${location} is not in the workspace`, place);
}

function hasPrefix(location: string): boolean {
  return /^[\w*]+:/.test(location);
}
