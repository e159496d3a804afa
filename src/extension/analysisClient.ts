import { MessageChannel, Worker } from 'node:worker_threads';
import * as vscode from 'vscode';
import {
  CloseAction,
  type CloseHandlerResult,
  ErrorAction,
  LanguageClient,
  type MessageTransports,
  PortMessageReader,
  PortMessageWriter,
  RevealOutputChannelOn,
} from 'vscode-languageclient/node';
import { COMMANDS, type FindingRef, type FolderStatus, type InitializationOptions, METHODS } from '../server/protocol';
import { CrashWatch } from './crashWatch';

const SOURCE_FILES = '**/*.{java,ts,tsx,mts,cts,xml}';
const PROFILES_KEY = 'profiles';

/** The language server, which runs in a worker thread so that the extension host never waits on analysis. */
export class AnalysisClient implements vscode.Disposable {
  readonly log = vscode.window.createOutputChannel('Beanlens', { log: true });
  private readonly analysed = new vscode.EventEmitter<FolderStatus>();
  readonly onDidAnalyse = this.analysed.event;
  private readonly statusByFolder = new Map<string, FolderStatus>();
  private readonly crashes = new CrashWatch(this.log);
  private readonly client: LanguageClient;
  private worker: Worker | undefined;
  private readonly logExit = (code: number): void =>
    this.log.error(`The analysis ended unexpectedly, with exit code ${code}.`);

  constructor(private readonly context: vscode.ExtensionContext) {
    this.client = new LanguageClient('beanlens', 'Beanlens', async () => this.startWorker(), {
      documentSelector: [{ scheme: 'file', pattern: SOURCE_FILES }],
      initializationOptions: (): InitializationOptions => ({ extension: true, profiles: this.chosenProfiles }),
      markdown: { isTrusted: { enabledCommands: [COMMANDS.graph] } },
      outputChannel: this.log,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      errorHandler: { error: () => ({ action: ErrorAction.Continue, handled: true }), closed: () => this.recover() },
    });
    this.client.onNotification(METHODS.analysed, (status: FolderStatus) => {
      this.statusByFolder.set(status.folder, status);
      this.analysed.fire(status);
    });
  }

  /** Of the folders that have been analysed, in the workspace's order. */
  get statuses(): FolderStatus[] {
    return (vscode.workspace.workspaceFolders ?? []).flatMap(
      ({ uri }) => this.statusByFolder.get(uri.toString()) ?? [],
    );
  }

  start(): Promise<void> {
    return this.client.start();
  }

  async restart(): Promise<void> {
    await this.stop();
    this.crashes.forgive();
    await this.start();
  }

  async stop(): Promise<void> {
    this.worker?.off('exit', this.logExit);
    // A worker that is busy cannot answer in time, and is ended all the same.
    if (this.client.isRunning()) await this.client.stop().catch(() => undefined);
    await this.worker?.terminate();
  }

  request<Result>(method: string, params: object): Promise<Result> {
    return this.client.sendRequest(method, params);
  }

  /** Undefined gives the choice back to the settings and the project. It is kept for the workspace, in no file. */
  async setProfiles(folder: string, profiles: readonly string[] | undefined): Promise<void> {
    await this.context.workspaceState.update(PROFILES_KEY, { ...this.chosenProfiles, [folder]: profiles });
    await this.request(METHODS.setProfiles, { folder, profiles });
  }

  fixTitles(finding: FindingRef): Promise<string[]> {
    return this.request(METHODS.fixTitles, finding);
  }

  /** False when the fix is no longer on offer. */
  applyFix(finding: FindingRef, title: string): Promise<boolean> {
    return this.request(METHODS.applyFix, { ...finding, title });
  }

  dispose(): void {
    void this.stop().finally(() => {
      this.analysed.dispose();
      this.log.dispose();
    });
  }

  private get chosenProfiles(): InitializationOptions['profiles'] {
    return this.context.workspaceState.get(PROFILES_KEY);
  }

  /** A channel of its own closes when the worker dies, which is how the client learns of it. */
  private startWorker(): MessageTransports {
    const { port1: near, port2: far } = new MessageChannel();
    this.worker = new Worker(this.context.asAbsolutePath('dist/server.js'), { workerData: far, transferList: [far] });
    this.worker.on('error', (error) => this.log.error(error)).on('exit', this.logExit);
    return { reader: new PortMessageReader(near), writer: new PortMessageWriter(near) };
  }

  private recover(): CloseHandlerResult {
    // The next server knows nothing of these, and so would never withdraw them.
    this.client.diagnostics?.clear();
    return { action: this.crashes.shouldRestart() ? CloseAction.Restart : CloseAction.DoNotRestart, handled: true };
  }
}
