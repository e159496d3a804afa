import { existsSync, statSync } from 'node:fs';
import {
  DidChangeConfigurationNotification,
  DidChangeTextDocumentNotification,
  DidChangeWatchedFilesNotification,
  DidCloseTextDocumentNotification,
  DidOpenTextDocumentNotification,
  FileChangeType,
  type FileEvent,
  TextDocumentSyncKind,
  type WorkspaceFolder,
} from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { pathBelow } from './addresses';
import { logFailure, type ServerContext } from './context';
import { Folder, type FolderHost } from './folder';
import { refreshLenses } from './host';
import type { EditorSettings } from './settings';

/** Files that bear on wiring but get no hover or lens. Their unsaved edits count all the same. */
const SUPPORTING_FILES = '**/*.{properties,yml,yaml,json,gradle,kts,kt,groovy,toml,config,factories,imports}';

/** Keeps the folders in step with the editor: its workspace, its open documents, its settings and the disk. */
export function followEditor(
  context: ServerContext,
  host: FolderHost,
  settings: EditorSettings,
  initialFolders: readonly WorkspaceFolder[],
): void {
  const { connection, documents, folders, capabilities, options } = context;

  function addFolder(workspaceFolder: WorkspaceFolder): void {
    if (URI.parse(workspaceFolder.uri).scheme !== 'file' || folders.get(workspaceFolder.uri)) return;
    const folder = new Folder(workspaceFolder, options.profiles?.[workspaceFolder.uri], host);
    folders.add(folder);
    for (const document of documents.all()) {
      const file = folder.pathOf(document.uri);
      if (file) folder.change(file, document.getText());
    }
  }

  initialFolders.forEach(addFolder);
  if (capabilities.workspace?.workspaceFolders) {
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      for (const { uri } of removed) void folders.remove(uri);
      added.forEach(addFolder);
    });
  }
  documents.onDidChangeContent(({ document }) => change(context, document.uri, document.getText()));
  documents.onDidClose(({ document }) => change(context, document.uri));
  connection.onDidChangeWatchedFiles(({ changes }) => changes.forEach((event) => followDisk(context, event)));
  connection.onDidChangeConfiguration(() => {
    settings.forget();
    for (const folder of folders.all()) folder.reconfigure();
    refreshLenses(context);
  });
  subscribe(context).catch((error) => logFailure(connection, 'Watching the workspace', error));
}

function change({ folders }: ServerContext, address: string, text?: string): void {
  for (const { folder, file } of folders.containing(address)) folder.change(file, text);
}

function followDisk(context: ServerContext, { uri, type }: FileEvent): void {
  const changed = URI.parse(uri);
  // Some systems report a change to a folder along with each change inside it.
  if (type === FileChangeType.Changed && isFolder(changed)) return;
  change(context, uri);
  // An open document stands in for its file only while that exists: an editor keeps a deleted file's tab open.
  for (const document of context.documents.all()) {
    if (pathBelow(changed, document.uri) === undefined) continue;
    change(context, document.uri, existsSync(URI.parse(document.uri).fsPath) ? document.getText() : undefined);
  }
}

function isFolder({ fsPath }: URI): boolean {
  try {
    return statSync(fsPath).isDirectory();
  } catch {
    return false;
  }
}

async function subscribe({ connection: { client }, capabilities, options }: ServerContext): Promise<void> {
  const { didChangeWatchedFiles, didChangeConfiguration } = capabilities.workspace ?? {};
  if (didChangeWatchedFiles?.dynamicRegistration) {
    // A deleted or renamed folder gives one event, for its own path, so no pattern of file names would do.
    await client.register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*' }] });
  }
  if (didChangeConfiguration?.dynamicRegistration) {
    await client.register(DidChangeConfigurationNotification.type, { section: 'beanlens' });
  }
  if (options.extension) {
    const documentSelector = [{ scheme: 'file', pattern: SUPPORTING_FILES }];
    const syncKind = TextDocumentSyncKind.Incremental;
    await Promise.all([
      client.register(DidOpenTextDocumentNotification.type, { documentSelector }),
      client.register(DidChangeTextDocumentNotification.type, { documentSelector, syncKind }),
      client.register(DidCloseTextDocumentNotification.type, { documentSelector }),
    ]);
  }
}
