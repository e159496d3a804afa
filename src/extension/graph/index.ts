import * as vscode from 'vscode';
import type { BeanRef } from '../../server/graph/protocol';
import { COMMANDS, type GraphTarget } from '../../server/protocol';
import type { AnalysisClient } from '../analysisClient';
import { registerBeansView, type TreeEntry } from './beansView';
import { pickExport } from './exports';
import { GraphClient } from './graphClient';
import { type Destination, GraphPanel, PANEL_TITLE } from './panel';

const PANEL_TYPE = 'beanlens.graph';
const CURSOR_PAUSE_MS = 150;

export function registerGraph({ extensionUri }: vscode.ExtensionContext, analysis: AnalysisClient): vscode.Disposable {
  const client = new GraphClient(analysis);
  let current: GraphPanel | undefined;
  let cursorTimer: NodeJS.Timeout | undefined;

  function adopt(webviewPanel: vscode.WebviewPanel): GraphPanel {
    const panel = new GraphPanel(webviewPanel, client, extensionUri);
    webviewPanel.onDidDispose(() => {
      panel.dispose();
      if (current === panel) current = undefined;
    });
    return (current = panel);
  }

  function show(destination?: Destination): void {
    const column = vscode.window.visibleTextEditors.length > 0 ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active;
    current?.bringForward();
    const panel = current ?? adopt(vscode.window.createWebviewPanel(PANEL_TYPE, PANEL_TITLE, column));
    if (destination) panel.goTo(destination);
  }

  function beanAtCursor(uri?: vscode.Uri): Promise<BeanRef | null> | null {
    const editors = [vscode.window.activeTextEditor ?? [], vscode.window.visibleTextEditors].flat();
    const editor = editors.find(({ document }) => !uri || document.uri.toString() === uri.toString());
    const { line = 0, character = 0 } = editor?.selection.active ?? {};
    const address = (uri ?? editor?.document.uri)?.toString();
    return address ? client.beanAt({ uri: address, position: { line, character }, shown: current?.shown?.id }) : null;
  }

  /** A lens or a hover gives a target, the tree an entry, a menu a file, and the command palette nothing. */
  async function showInGraph(target?: GraphTarget | TreeEntry | vscode.Uri): Promise<void> {
    if (target && 'kind' in target) return show(destinationOf(target));
    const found = await (target && 'bean' in target ? client.beanAt(target) : beanAtCursor(target));
    show(found ? { application: found.application, reveal: { bean: found.bean, how: 'show' } } : undefined);
  }

  async function followCursor(): Promise<void> {
    const found = await beanAtCursor();
    if (found) current?.goTo({ application: found.application, reveal: { bean: found.bean, how: 'follow' } });
  }

  function onCursorMove(): void {
    clearTimeout(cursorTimer);
    if (!current?.followsCursor || !current.isListening || !vscode.window.activeTextEditor) return;
    cursorTimer = setTimeout(() => void followCursor().catch(client.logFailure), CURSOR_PAUSE_MS);
  }

  return vscode.Disposable.from(
    client,
    registerBeansView(client),
    vscode.commands.registerCommand('beanlens.showGraph', () => show()),
    vscode.commands.registerCommand(COMMANDS.graph, showInGraph),
    vscode.commands.registerCommand('beanlens.exportGraph', () => pickExport(client)),
    vscode.window.registerWebviewPanelSerializer(PANEL_TYPE, {
      deserializeWebviewPanel: async (panel) => void adopt(panel),
    }),
    vscode.window.onDidChangeTextEditorSelection(onCursorMove),
    vscode.window.onDidChangeActiveTextEditor(onCursorMove),
    new vscode.Disposable(() => {
      clearTimeout(cursorTimer);
      current?.dispose();
    }),
  );
}

function destinationOf(entry: TreeEntry): Destination | undefined {
  if (entry.kind === 'section') return undefined;
  if (entry.kind === 'application') return { application: entry.application.id };
  const { bean, role, label } = entry.row;
  const entryPoint = role === 'entryPoint' ? label : undefined;
  return { application: entry.application.id, reveal: bean ? { bean, entryPoint, how: 'show' } : undefined };
}
