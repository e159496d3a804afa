import {
  type CancellationToken,
  CompletionItemKind,
  type CompletionItem,
  type Hover,
  type Location,
  type LocationLink,
  MarkupKind,
  type ReferenceParams,
  type SymbolInformation,
  SymbolKind,
  type TextDocumentPositionParams,
} from 'vscode-languageserver';
import { completionsAt } from '../features/completion';
import { hoverAt } from '../features/explain';
import { definitionsAt, referencesAt } from '../features/navigation';
import { toMarkdown } from '../features/render/markdown';
import { toTerminal } from '../features/render/terminal';
import { symbolsMatching } from '../features/symbols';
import { lifetimeOf } from '../features/wiring';
import { guarded, type ServerContext } from './context';
import { COMMANDS, type GraphTarget } from './protocol';
import { type Source, sourceOf } from './source';

export function registerLanguageFeatures(context: ServerContext): void {
  const { connection } = context;

  function atPosition<Params extends TextDocumentPositionParams, Result>(
    name: string,
    answer: (source: Source, offset: number, params: Params) => Result | Promise<Result>,
  ): (params: Params, token: CancellationToken) => Promise<Result | null> {
    return guarded(context, name, null, async (params: Params): Promise<Result | null> => {
      const source = await sourceOf(context, params.textDocument);
      return source ? answer(source, source.file.lines.offsetAt(params.position), params) : null;
    });
  }

  connection.onHover(atPosition('Hover', (source, offset) => hover(context, source, offset)));
  connection.onDefinition(atPosition('Go to definition', (source, offset) => definitions(context, source, offset)));
  connection.onReferences(atPosition('Finding references', references));
  connection.onCompletion(atPosition('Completion', completions));
  connection.onWorkspaceSymbol(guarded(context, 'Listing symbols', null, ({ query }) => symbols(context, query)));
}

function hover({ options, capabilities }: ServerContext, source: Source, offset: number): Hover | null {
  const { folder, snapshot, file, locate } = source;
  const found = hoverAt(snapshot, file.path, offset);
  if (!found) return null;
  const range = file.rangeOf(found.span);
  if (!capabilities.textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown)) {
    const value = toTerminal(found.explanations, snapshot.workspace, { color: false });
    return { range, contents: { kind: MarkupKind.PlainText, value } };
  }
  const value = toMarkdown(found.explanations, {
    linkTo: (place) => linkTo(locate(place)),
    graphLink: options.extension ? (bean) => graphLink({ uri: folder.addressOf(file.path), bean }) : undefined,
    themed: options.extension === true,
  });
  return { range, contents: { kind: MarkupKind.Markdown, value } };
}

function linkTo({ uri, range: { start } }: Location): string {
  return `${uri}#L${start.line + 1},${start.character + 1}`;
}

/** VS Code decodes a command's arguments once as part of the address, and then again. */
function graphLink(target: GraphTarget): string {
  return `command:${COMMANDS.graph}?${encodeURIComponent(JSON.stringify([target]).replaceAll('%', '\\u0025'))}`;
}

function definitions(context: ServerContext, source: Source, offset: number): Location[] | LocationLink[] | null {
  const { snapshot, file, locate } = source;
  const found = definitionsAt(snapshot, file.path, offset);
  if (!found) return null;
  const locations = found.places.map(locate);
  if (!context.capabilities.textDocument?.definition?.linkSupport) return locations;
  return locations.map(({ uri, range }) => ({
    originSelectionRange: file.rangeOf(found.origin),
    targetUri: uri,
    targetRange: range,
    targetSelectionRange: range,
  }));
}

function references({ snapshot, file, locate }: Source, offset: number, { context }: ReferenceParams): Location[] {
  return referencesAt(snapshot, file.path, offset, context.includeDeclaration).map(locate);
}

async function completions({ snapshot, file }: Source, offset: number): Promise<CompletionItem[] | null> {
  const found = await completionsAt(snapshot, file.path, offset);
  if (!found) return null;
  return found.beans.map((bean) => ({
    label: bean.name,
    labelDetails: { description: bean.type?.split('.').at(-1) },
    kind: CompletionItemKind.Reference,
    detail: [bean.type, lifetimeOf(bean), ...bean.traits].filter(Boolean).join(' · '),
    textEdit: { range: file.rangeOf(found.span), newText: bean.name },
  }));
}

async function symbols({ folders }: ServerContext, query: string): Promise<SymbolInformation[]> {
  const byFolder = folders.all().map(async (folder) => {
    const snapshot = await folder.snapshot();
    return symbolsMatching(snapshot.graph, query).map(({ kind, name, detail, place }) => ({
      name,
      kind: kind === 'bean' ? SymbolKind.Object : SymbolKind.Event,
      containerName: detail,
      location: folder.locationOf(snapshot, place),
    }));
  });
  return (await Promise.all(byFolder)).flat();
}
