import { labelOf } from '../../containers/bindings/beans';
import type { Binding } from '../../containers/bindings/binding';
import type { TextEdit } from '../../model/place';
import type { Workspace } from '../../workspace/workspace';
import type { Fixer, Trouble } from '../bindings/check';
import { decoratePoint, libraryName, tokenDecoratorOf } from '../bindings/edits';
import type { Fix } from '../check';
import { insertAt, quoted, remove, replace, startsLine, textOf } from '../edits/text';
import { quoteOf } from '../edits/typescriptEdits';
import { whenNamed } from './missingFixes';

const MOST_CHOICES = 5;

export const ambiguityFixes: Fixer = (trouble, workspace) => {
  const rivals = trouble.point.chosen.map(({ binding }) => binding);
  const choices = rivals.slice(0, MOST_CHOICES);
  return [
    ...defaultFixes(trouble, rivals, workspace),
    ...choices.flatMap((chosen) => namingFixes(trouble, chosen, rivals, workspace)),
    ...multiInjectFixes(trouble, workspace),
    ...choices.flatMap((chosen) => keepOnlyFixes(chosen, rivals, workspace)),
  ];
};

/** An unconstrained binding answers named requests too, unless it is made the default. */
function defaultFixes(trouble: Trouble, rivals: readonly Binding[], workspace: Workspace): Fix[] {
  const open = rivals.filter(({ constraint }) => !constraint);
  const [first] = open;
  if (!first || open.length === rivals.length || !open.every(isChain)) return [];
  const edits = open.map((binding) => makeDefault(trouble, binding, workspace));
  return [{ title: `Use ${labelOf(first)} only where no name is asked for`, edits }];
}

function namingFixes(trouble: Trouble, chosen: Binding, rivals: readonly Binding[], workspace: Workspace): Fix[] {
  const { site, named, place } = trouble.point.request;
  if (!site || named || !rivals.every((binding) => !binding.constraint && isChain(binding))) return [];
  const label = labelOf(chosen);
  const name = (file: string): string =>
    quoted(label.charAt(0).toLowerCase() + label.slice(1), quoteOf(workspace, file));
  const constraints = rivals.map((binding) =>
    binding === chosen
      ? append(binding, `.${whenNamed(trouble)}(${name(binding.extent.file)})`, workspace)
      : makeDefault(trouble, binding, workspace),
  );
  return [
    {
      title: `Inject ${label} by name`,
      edits: [...constraints, ...decoratePoint(trouble, workspace, 'named', name(place.file))],
    },
  ];
}

function multiInjectFixes(trouble: Trouble, workspace: Workspace): Fix[] {
  const { site, token, place } = trouble.point.request;
  const decorator = tokenDecoratorOf(trouble);
  if (!site || !decorator) return [];
  const { file } = place;
  const { name, edits } = libraryName(workspace, file, 'inversify', 'multiInject');
  const { typeAt, type } = site.variable;
  const typePlace = typeAt === undefined || type?.kind === 'array' ? undefined : { file, anchor: typeAt };
  const element = typePlace && workspace.textAt(typePlace);
  const retyped = typePlace
    ? [replace(workspace, typePlace, type?.kind === 'named' ? `${element}[]` : `(${element})[]`)]
    : [];
  return [
    {
      title: 'Inject them all with @multiInject',
      edits: [...edits, replace(workspace, decorator, `@${name}(${workspace.textAt(token.place)})`), ...retyped],
    },
  ];
}

function keepOnlyFixes(chosen: Binding, rivals: readonly Binding[], workspace: Workspace): Fix[] {
  const others = rivals.filter((binding) => binding !== chosen);
  const edits = others.flatMap(({ extent, callPlace }) => {
    const text = textOf(workspace, extent.file);
    const { start, end } = workspace.spanOf(extent);
    const isStatement = callPlace && startsLine(text, start) && /[;\r\n]/.test(text.charAt(end));
    return isStatement ? [remove(workspace, extent.file, { start, end: text[end] === ';' ? end + 1 : end })] : [];
  });
  const title = `Keep only ${labelOf(chosen)}, and remove the other ${others.length > 1 ? 'bindings' : 'binding'}`;
  return edits.length === others.length ? [{ title, edits }] : [];
}

/** `toService` gives nothing to put a constraint on. */
function isChain({ callPlace, kind }: Binding): boolean {
  return callPlace !== undefined && kind !== 'alias';
}

function makeDefault({ backstage }: Trouble, binding: Binding, workspace: Workspace): TextEdit {
  return append(binding, backstage.wiring.dialect.major < 7 ? '.whenTargetIsDefault()' : '.whenDefault()', workspace);
}

function append({ extent }: Binding, call: string, workspace: Workspace): TextEdit {
  return insertAt(extent.file, workspace.spanOf(extent).end, call);
}
