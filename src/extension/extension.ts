import * as vscode from 'vscode';
import { AnalysisClient } from './analysisClient';
import { registerGraph } from './graph';
import { registerLensCommands } from './navigation';
import { registerProfilePicker } from './profiles';

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const analysis = new AnalysisClient(context);
  context.subscriptions.push(
    analysis,
    registerLensCommands(),
    registerProfilePicker(analysis),
    registerGraph(context, analysis),
    vscode.commands.registerCommand('beanlens.restart', () => analysis.restart()),
    vscode.commands.registerCommand('beanlens.showLog', () => analysis.log.show()),
    analysis.onDidAnalyse(() => {
      const hasBeans = analysis.statuses.some(({ beans }) => beans > 0);
      void vscode.commands.executeCommand('setContext', 'beanlens.hasBeans', hasBeans);
    }),
  );
  await analysis.start();
}
