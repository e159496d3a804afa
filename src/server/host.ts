import { CodeLensRefreshRequest, MessageType, ShowMessageNotification } from 'vscode-languageserver';
import { type Progress, Project } from '../analysis/project';
import type { Snapshot } from '../analysis/snapshot';
import { compareText } from '../model/collections';
import type { BeanGraph } from '../model/graph';
import type { Settings } from '../model/settings';
import { count, messageOf } from '../model/words';
import { logFailure, type ServerContext } from './context';
import type { DiagnosticsPublisher } from './diagnostics';
import type { Analysis, Folder, FolderHost } from './folder';
import { type FolderStatus, METHODS } from './protocol';
import type { EditorSettings } from './settings';

/** Opens folders with the editor's settings, and tells the editor what their analyses find. */
export class EditorHost implements FolderHost {
  private readonly shownGraphs = new WeakMap<Folder, BeanGraph>();
  private readonly loggedFailures = new Set<string>();

  constructor(
    private readonly context: ServerContext,
    private readonly settings: EditorSettings,
    private readonly diagnostics: DiagnosticsPublisher,
  ) {}

  async openProject(folder: Folder): Promise<Project | undefined> {
    const { connection } = this.context;
    const progress = await connection.window.createWorkDoneProgress().catch(() => undefined);
    progress?.begin('Beanlens', undefined, `reading ${folder.name}`);
    try {
      const overrides = await this.overridesFor(folder);
      const start = performance.now();
      const onProgress = (step: Progress): void => progress?.report(progressText(step));
      const project = await Project.open(folder.root.fsPath, { overrides, onProgress });
      const beans = count(statusOf(folder, project.snapshot).beans, 'bean');
      connection.console.info(`${folder.name}: ${beans}, found in ${Math.round(performance.now() - start)} ms.`);
      for (const [path, cause] of project.unreadableFolders) connection.console.warn(`${path} was skipped: ${cause}.`);
      return project;
    } catch (error) {
      logFailure(connection, `Opening ${folder.name}`, error);
      const message = `Beanlens skips a workspace folder. ${messageOf(error).replaceAll('](', '] (')}`;
      void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
      return undefined;
    } finally {
      progress?.done();
    }
  }

  async overridesFor(folder: Folder): Promise<Partial<Settings>> {
    const { overrides } = await this.settings.of(folder.uri);
    const launched = this.context.launch.overrides;
    return {
      ...overrides,
      profiles: folder.chosenProfiles ?? overrides.profiles ?? launched?.profiles,
      properties: { ...launched?.properties, ...overrides.properties },
    };
  }

  analysed(folder: Folder, analysis: Analysis): void {
    const { connection, options } = this.context;
    const { snapshot } = analysis;
    this.diagnostics.publish(folder, analysis);
    snapshot.failures.forEach((failure) => this.failed(failure));
    if (this.shownGraphs.get(folder) !== snapshot.graph) refreshLenses(this.context);
    this.shownGraphs.set(folder, snapshot.graph);
    if (options.extension) void connection.sendNotification(METHODS.analysed, statusOf(folder, snapshot));
  }

  /** The same failure tends to recur with every keystroke. */
  failed(error: unknown): void {
    if (!this.loggedFailures.has(messageOf(error))) logFailure(this.context.connection, 'Analysis', error);
    this.loggedFailures.add(messageOf(error));
  }
}

export function refreshLenses({ connection, capabilities }: ServerContext): void {
  if (!capabilities.workspace?.codeLens?.refreshSupport) return;
  // The only way for this to fail is that the editor has gone.
  connection.sendRequest(CodeLensRefreshRequest.type).catch(() => undefined);
}

function progressText({ phase, done, total }: Progress): string {
  return phase === 'reading' ? `reading ${done} of ${count(total, 'file')}` : `resolving ${count(total, 'file')}`;
}

function statusOf(folder: Folder, { graph }: Snapshot): FolderStatus {
  const applications = graph.containers.filter((container) => !container.isTest);
  const profiles = (which: 'active' | 'defined'): string[] => [
    ...new Set(applications.flatMap((container) => container.profiles?.[which] ?? [])),
  ];
  return {
    folder: folder.uri,
    name: folder.name,
    beans: applications.reduce((sum, { beans }) => sum + beans.length, 0),
    profiles: {
      active: profiles('active'),
      defined: profiles('defined').sort(compareText),
      chosen: folder.chosenProfiles,
    },
  };
}
