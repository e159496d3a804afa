import type { Point } from '../../../containers/spring/points/point';
import type { AnnotationFacts } from '../../../model/declarations';
import type { Place } from '../../../model/place';
import type { Fix } from '../../check';
import { textOf } from '../../edits/text';
import { type Draft, fixAt, type FixContext } from './draft';
import { isCopiedByLombok, letLombokCopy, writeOutConstructor } from './lombok';
import { javaOptionalWrapper, listWrapper, providerWrapper, retype, typeScriptOptionalWrapper } from './retype';
import { JAVA_NAMES } from './vocabulary';
import { Tag } from './xml';

// Fixes that edit an injection point.

export function qualify(context: FixContext, point: Point, name: string, title = `Qualify with "${name}"`): Fix[] {
  if (point.kind === 'lookup') return [];
  const tag =
    point.owner.origin === 'xml' && isAutowiredByXml(point) ? Tag.at(context.workspace, point.owner.place) : undefined;
  if (tag) {
    const edit = tag.addReference(point.kind === 'setter' ? 'property' : 'constructor-arg', point.name, name);
    return [{ title: `Set ${point.name} to "${name}" in the XML`, edits: [edit] }];
  }
  const put = (draft: Draft): void => {
    const value = draft.words.string(name);
    const resource = onPoint(draft, 'Resource');
    const written = onPoint(draft, 'Qualifier', 'Named') ?? namingDecorator(draft);
    if (written) draft.setAttribute(written, ['value'], value);
    else if (resource) draft.setAttribute(resource, ['name'], value);
    else draft.annotate(draft.annotation('Qualifier', value));
  };
  return annotatePoint(context, point, 'Qualifier', title, put, (draft) => draft.words.string(name));
}

export function removeQualifier(context: FixContext, { place }: Point): Fix[] {
  return fixAt(context, place, (draft) => {
    const written = onPoint(draft, 'Qualifier', 'Named');
    if (written) draft.remove(draft.spanOf(written.at));
    return written && 'Remove the qualifier';
  });
}

export function injectLazily(context: FixContext, point: Point): Fix[] {
  const title = `Inject ${point.name} into ${point.source?.declaration.facts.name} with @Lazy`;
  return annotatePoint(context, point, 'Lazy', title, (draft) => draft.annotate(draft.annotation('Lazy')));
}

export function injectAll(context: FixContext, { place }: Point): Fix[] {
  return fixAt(context, place, (draft) =>
    retype(draft, listWrapper(draft)) ? `Inject them all as ${draft.isJava ? 'a List' : 'an array'}` : undefined,
  );
}

export function injectProvider(context: FixContext, { place }: Point): Fix[] {
  return fixAt(context, place, (draft) =>
    retype(draft, providerWrapper(draft)) ? 'Inject an ObjectProvider and ask it at each use' : undefined,
  );
}

/** `required = false` keeps the type, but on a constructor or a method of several parameters it means something else. */
export function makeOptional(context: FixContext, point: Point): Fix[] {
  return fixAt(context, point.place, (draft) => {
    const isAlone = point.kind === 'field' || (point.kind === 'setter' && draft.site.method?.parameters.length === 1);
    const autowired = draft.isJava && isAlone ? onPoint(draft, 'Autowired') : undefined;
    if (autowired) draft.setAttribute(autowired, ['required'], 'false');
    else if (!retype(draft, draft.isJava ? javaOptionalWrapper(draft) : typeScriptOptionalWrapper(draft)))
      return undefined;
    return `Make ${point.name} optional`;
  });
}

/** Replaces a name where it is written as a string: in an annotation, a call or an XML attribute. */
export function respell({ workspace }: FixContext, places: readonly Place[], written: string, name: string): Fix[] {
  for (const place of places) {
    const { start, end } = workspace.spanOf(place);
    const text = textOf(workspace, place.file);
    for (let at = text.indexOf(written, start); at >= 0 && at < end; at = text.indexOf(written, at + 1)) {
      const isWhole = /["',;\s]/.test(text.charAt(at - 1)) && /["',;\s]/.test(text.charAt(at + written.length));
      // In `<property name="x" ref="x">` only the second is a bean's name.
      const namesProperty = /<[\w:]*(property|constructor-arg)\s[^<>]*?(?<=\s)name\s*=\s*["']$/.test(
        text.slice(start, at),
      );
      if (!isWhole || namesProperty) continue;
      const edit = { file: place.file, start: at, end: at + written.length, text: name };
      return [{ title: `Change "${written}" to "${name}"`, edits: [edit] }];
    }
  }
  return [];
}

/** On a field, an annotation reaches the parameter that Lombok generates only if `lombok.config` says so. */
function annotatePoint(
  context: FixContext,
  { place, source, kind }: Point,
  word: 'Qualifier' | 'Lazy',
  title: string,
  put: (draft: Draft) => void,
  argsOf?: (draft: Draft) => string,
): Fix[] {
  const generated = source?.executable?.generatedBy === 'lombok' ? source.executable : undefined;
  const inPlace = fixAt(context, place, (draft) => {
    put(draft);
    if (generated) letLombokCopy(draft, [JAVA_NAMES[word]]);
    return title;
  });
  if (!generated || kind !== 'constructor' || isCopiedByLombok(context.workspace, place.file, JAVA_NAMES[word]))
    return inPlace;
  const writtenOut = fixAt(context, place, (draft) => {
    const ignored = onPoint(draft, word);
    const isWritten = writeOutConstructor(draft, generated, draft.annotation(word, argsOf?.(draft)));
    if (ignored) draft.remove(draft.spanOf(ignored.at));
    return isWritten ? `${title} and write the constructor out` : undefined;
  });
  return [...writtenOut, ...inPlace];
}

function isAutowiredByXml({ kind, source, owner, beanName }: Point): boolean {
  if (beanName !== undefined) return false;
  return kind === 'setter' ? !source : kind !== 'field' && owner.constructorChoice === 'compete';
}

/** On the field or parameter, or on a setter that has no other. */
function onPoint(draft: Draft, ...meanings: string[]): AnnotationFacts | undefined {
  const { declared, method } = draft.site;
  const isShared = method?.parameters.length === 1 && !draft.find(method, 'Bean');
  return draft.find(declared, ...meanings) ?? (isShared ? draft.find(method, ...meanings) : undefined);
}

/** TypeScript's `@Autowired('name')` and `@Autowired({ name })`. */
function namingDecorator(draft: Draft): AnnotationFacts | undefined {
  const autowired = draft.isJava ? undefined : onPoint(draft, 'Autowired');
  const value = autowired?.args[0]?.value;
  const hasName =
    value?.kind === 'object' && value.properties.some(({ key }) => key?.kind === 'literal' && key.value === 'name');
  return value?.kind === 'literal' || hasName ? autowired : undefined;
}
