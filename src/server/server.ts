import {
  CodeActionKind,
  type Connection,
  type InitializeParams,
  type ServerCapabilities,
  TextDocuments,
  TextDocumentSyncKind,
  type WorkspaceFolder,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI, Utils } from 'vscode-uri';
import { version } from '../../package.json';
import { guarded, type Launch, type ServerContext } from './context';
import { DiagnosticsPublisher } from './diagnostics';
import { registerFixes } from './fixes';
import { Folders } from './folders';
import { registerGraphRequests } from './graph';
import { EditorHost } from './host';
import { registerLanguageFeatures } from './language';
import { registerLenses } from './lenses';
import { COMMANDS, METHODS, type SetProfilesParams } from './protocol';
import { EditorSettings } from './settings';
import { followEditor } from './synchronisation';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
  hoverProvider: true,
  codeLensProvider: {},
  definitionProvider: true,
  referencesProvider: true,
  completionProvider: { triggerCharacters: ['"', "'"] },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  workspaceSymbolProvider: true,
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

export function startServer(connection: Connection, launch: Launch): void {
  const documents = new TextDocuments(TextDocument);
  documents.listen(connection);
  connection.onInitialize((params) => {
    const options = params.initializationOptions ?? {};
    const context = {
      launch,
      connection,
      documents,
      folders: new Folders(),
      capabilities: params.capabilities,
      options,
    };
    serve(context, foldersOf(params));
    const commands = options.extension ? {} : { executeCommandProvider: { commands: [COMMANDS.open] } };
    return { capabilities: { ...CAPABILITIES, ...commands }, serverInfo: { name: 'Beanlens', version } };
  });
  connection.listen();
}

function serve(context: ServerContext, initialFolders: readonly WorkspaceFolder[]): void {
  const { connection, folders } = context;
  const settings = new EditorSettings(context);
  const diagnostics = new DiagnosticsPublisher(context);

  async function setProfiles({ folder: address, profiles }: SetProfilesParams): Promise<void> {
    const folder = folders.get(address);
    if (!folder) return;
    folder.chosenProfiles = profiles ?? undefined;
    folder.reconfigure();
    await folder.snapshot();
  }

  registerLanguageFeatures(context);
  registerLenses(context, settings);
  registerFixes(context, diagnostics);
  registerGraphRequests(context);
  connection.onRequest(METHODS.setProfiles, guarded(context, 'Switching profiles', undefined, setProfiles));
  connection.onInitialized(() => {
    followEditor(context, new EditorHost(context, settings, diagnostics), settings, initialFolders);
  });
  connection.onShutdown(async () => {
    await Promise.all(folders.all().map(({ uri }) => folders.remove(uri)));
  });
}

function foldersOf({ workspaceFolders, rootUri }: InitializeParams): WorkspaceFolder[] {
  if (workspaceFolders?.length) return workspaceFolders;
  return rootUri ? [{ uri: rootUri, name: Utils.basename(URI.parse(rootUri)) }] : [];
}
