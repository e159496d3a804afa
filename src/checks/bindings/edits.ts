import { type Binding, classOf, type Token } from '../../containers/bindings/binding';
import { classesFor, lookalikesOf } from '../../containers/bindings/nearMisses';
import { groupBy, uniqueBy } from '../../model/collections';
import { type Place, placeKey, type TextEdit } from '../../model/place';
import type { Declaration } from '../../model/types';
import { scriptFactsOf, typeScriptLinker } from '../../workspace/linking/typescript';
import { textOf as stringOf } from '../../workspace/values/value';
import type { Workspace } from '../../workspace/workspace';
import type { Fix } from '../check';
import { indentAt, insertAt, lineEndAt, lineEndOf, lineStartAt, quoted, replace, textOf } from '../edits/text';
import { addDecorator, importName, quoteOf } from '../edits/typescriptEdits';
import type { Imported } from '../edits/typescriptImports';
import type { Trouble } from './check';

const MOST_FIXES = 3;

/** An export of the container's package, imported from wherever the file gets that package's other names. */
export function libraryName(workspace: Workspace, file: string, library: string, name: string): Imported {
  return importName(workspace, file, { name, package: library });
}

export function classReference(workspace: Workspace, file: string, declaration: Declaration): Imported | undefined {
  const { name, scope } = scriptFactsOf(declaration);
  return scope ? undefined : importName(workspace, file, { name, file: declaration.file });
}

/** How a file can write a token that is written elsewhere. Undefined if it hangs on a local variable. */
export function tokenReference(workspace: Workspace, file: string, { place, value }: Token): Imported | undefined {
  const written = workspace.textAt(place);
  const [, head = '', members = ''] = /^([\w$]+)((?:\.[\w$]+)*)$/.exec(written) ?? [];
  const target = head ? typeScriptLinker(workspace).names.resolve(head, place.file, 'value') : undefined;
  if (target?.kind === 'declared') {
    const { name, edits } = importName(workspace, file, target);
    return { name: name + members, edits };
  }
  if (value.kind === 'class') return classReference(workspace, file, value.declaration);
  const quote = (text: string): string => quoted(text, quoteOf(workspace, file));
  if (value.kind === 'symbol' && value.key.startsWith('for '))
    return { name: `Symbol.for(${quote(value.description)})`, edits: [] };
  const text = stringOf(value);
  return text === undefined ? undefined : { name: quote(text), edits: [] };
}

/** Puts one of the container's decorators on a point. */
export function decoratePoint(
  { point, backstage }: Trouble,
  workspace: Workspace,
  decorator: string,
  argument = '',
): TextEdit[] {
  const { site, place } = point.request;
  if (!site) return [];
  const { name, edits } = libraryName(workspace, place.file, backstage.wiring.dialect.kind, decorator);
  return [...edits, addDecorator(workspace, place.file, site.variable, `@${name}(${argument})`)];
}

/** The decorator that holds a point's token as its own argument. */
export function tokenDecoratorOf({ point: { request } }: Trouble): Place | undefined {
  const holder = request.site?.variable.annotations.find(
    ({ args }) => args[0]?.value.at === request.token.place.anchor,
  );
  return holder && { file: request.place.file, anchor: holder.at };
}

/** Wraps a point's token in a function, as in `delay(() => Token)`. */
export function deferToken(trouble: Trouble, workspace: Workspace, wrapper: string, prefix = ''): TextEdit[] {
  const { token, place, site } = trouble.point.request;
  const { name, edits } = libraryName(workspace, place.file, trouble.backstage.wiring.dialect.kind, wrapper);
  const wrapped = (text: string): string => `${prefix}${name}(() => ${text})`;
  if (tokenDecoratorOf(trouble))
    return [...edits, replace(workspace, token.place, wrapped(workspace.textAt(token.place)))];
  const type = site?.variable.type;
  return type?.kind === 'named' ? [...edits, ...decoratePoint(trouble, workspace, 'inject', wrapped(type.name))] : [];
}

/** The bindings that a point without a token most likely means: by the type's name, or by their class. */
export function bindingsFitting({ point, backstage }: Trouble): Binding[] {
  const { type, name = '' } = point.request.site?.variable ?? {};
  const classes = classesFor(point.request, backstage.wiring.recording.evaluator.linker);
  const names = [name, type?.kind === 'named' ? type.name : name].map((text) => text.toLowerCase());
  const fits = (binding: Binding): boolean =>
    names.includes(binding.token.text.toLowerCase()) ||
    classes.some((declaration) => classOf(binding)?.declaration === declaration);
  const bindings = point.asked
    .lineage()
    .flatMap((injector) => injector.bindings.filter((binding) => !binding.removal && fits(binding)));
  return uniqueBy(bindings, ({ token }) => token.key).slice(0, MOST_FIXES);
}

export function respellingFixes(trouble: Trouble, workspace: Workspace): Fix[] {
  const { request, asked } = trouble.point;
  const { place } = request.token;
  if (!request.call && !tokenDecoratorOf(trouble)) return [];
  return uniqueBy(lookalikesOf(request, asked), ({ token }) => token.key).flatMap(({ token }) => {
    const reference = tokenReference(workspace, place.file, token);
    return reference
      ? [
          {
            title: `Change to ${reference.name}`,
            edits: [...reference.edits, replace(workspace, place, reference.name)],
          },
        ]
      : [];
  });
}

/** A call that stands as a statement of its own, beside which another can go. */
interface Neighbour {
  readonly file: string;
  /** What precedes the method's name, such as `container.`. */
  readonly receiver: string;
  /** The edit that puts a call on the next line. */
  follow(call: string): TextEdit;
}

/** Where a new binding goes: beside the asker's own if that will do, else the container's last, else its creation. */
function neighbourOf({ point }: Trouble, workspace: Workspace): Neighbour | undefined {
  const before = point.request.call?.time ?? point.asker?.time ?? Infinity;
  const bindings = point.asked
    .lineage()
    .flatMap((injector) => injector.bindings.filter(({ time }) => time < before).reverse());
  const byCall = groupBy(bindings, ({ callPlace }) => callPlace && placeKey(callPlace));
  for (const { extent, callPlace, guards } of point.asker ? [point.asker.binding, ...bindings] : bindings) {
    // A helper that is given its token runs once for each binding, and would repeat the new one.
    if (!callPlace || guards.length > 0 || (byCall.get(placeKey(callPlace))?.length ?? 0) > 1) continue;
    const opening = textOf(workspace, extent.file).slice(
      workspace.spanOf(extent).start,
      workspace.spanOf(callPlace).start,
    );
    const receiver = opening.replace(/\s+/g, '');
    const neighbour = /^([\w$]+\.)*$/.test(receiver) ? statementAt(workspace, extent, /^$/, receiver) : undefined;
    if (neighbour) return neighbour;
  }
  const { name, place } = point.asked;
  return name ? statementAt(workspace, place, /^(export )?(const|let|var) [^=]+= $/, `${name}.`) : undefined;
}

/** `lead` is what may stand ahead of the expression on its line. */
function statementAt(workspace: Workspace, expression: Place, lead: RegExp, receiver: string): Neighbour | undefined {
  const { file } = expression;
  const text = textOf(workspace, file);
  const { start, end } = workspace.spanOf(expression);
  const lineStart = lineStartAt(text, start);
  const rest = text.slice(end, lineEndAt(text, end));
  const continuesLine = /(=>|[=(,])\s*$/.test(text.slice(Math.max(lineStart - 200, 0), lineStart));
  if (continuesLine || !lead.test(text.slice(lineStart, start).trimStart()) || !/^;?\s*(\/\/.*)?$/.test(rest))
    return undefined;
  const opening = lineEndOf(text) + indentAt(text, start);
  return {
    file,
    receiver,
    follow: (call) => insertAt(file, end + rest.length, `${opening}${call}${rest.startsWith(';') ? ';' : ''}`),
  };
}

/** One fix for each class that could serve a point. `write` gives the call that binds it. */
export function supplyFixes(
  trouble: Trouble,
  workspace: Workspace,
  title: (token: string, implementation: string) => string,
  write: (token: string, implementation: string, file: string) => string,
): Fix[] {
  const { request } = trouble.point;
  const neighbour = neighbourOf(trouble, workspace);
  const token = neighbour && tokenReference(workspace, neighbour.file, request.token);
  if (!neighbour || !token) return [];
  return classesFor(request, typeScriptLinker(workspace)).flatMap((declaration) => {
    const isToken = request.token.value.kind === 'class' && request.token.value.declaration === declaration;
    const implementation = isToken
      ? { name: token.name, edits: [] }
      : classReference(workspace, neighbour.file, declaration);
    if (!implementation) return [];
    const call = neighbour.follow(neighbour.receiver + write(token.name, implementation.name, neighbour.file));
    return [
      {
        title: title(request.token.text, declaration.facts.name),
        edits: [...token.edits, ...implementation.edits, call],
      },
    ];
  });
}
