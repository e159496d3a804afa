import * as vscode from 'vscode';
import type { Location } from 'vscode-languageclient';
import { COMMANDS } from '../server/protocol';

const { executeCommand, registerCommand } = vscode.commands;

/** Opens a place with the cursor at its start. */
export async function reveal(location: Location, options?: vscode.TextDocumentShowOptions): Promise<void> {
  const { uri, range } = toEditor(location);
  await vscode.window.showTextDocument(uri, { selection: new vscode.Range(range.start, range.start), ...options });
}

/** What a click on a lens does. `origin` is the place that the lens stands over. */
export function registerLensCommands(): vscode.Disposable {
  return vscode.Disposable.from(
    registerCommand(COMMANDS.open, (origin: Location, targets: Location[]) =>
      targets.length === 1 && targets[0] ? reveal(targets[0]) : peek(origin, targets),
    ),
    registerCommand(COMMANDS.list, peek),
    registerCommand(COMMANDS.fix, offerFixes),
    registerCommand(COMMANDS.explain, explain),
  );
}

async function peek(origin: Location, targets: readonly Location[]): Promise<void> {
  const { uri, range } = toEditor(origin);
  await executeCommand('editor.action.showReferences', uri, range.start, targets.map(toEditor));
}

/** VS Code drops a menu that is still loading just after the cursor has moved, so the fixes are tried beforehand. */
async function offerFixes(origin: Location): Promise<void> {
  const { uri, range } = toEditor(origin);
  await reveal(origin);
  const fixes = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Window, title: 'Beanlens: trying fixes' },
    () =>
      executeCommand<unknown[]>('vscode.executeCodeActionProvider', uri, range, vscode.CodeActionKind.QuickFix.value),
  );
  const editor = vscode.window.activeTextEditor;
  const isStillThere =
    editor?.document.uri.toString() === uri.toString() && editor.selection.active.isEqual(range.start);
  if (isStillThere) await executeCommand(fixes.length > 0 ? 'editor.action.quickFix' : 'editor.action.showHover');
}

async function explain(origin: Location): Promise<void> {
  await reveal(origin);
  await executeCommand('editor.action.showHover');
}

function toEditor({ uri, range: { start, end } }: Location): vscode.Location {
  const range = new vscode.Range(start.line, start.character, end.line, end.character);
  return new vscode.Location(vscode.Uri.parse(uri), range);
}
