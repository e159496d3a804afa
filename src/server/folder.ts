import type { Location, WorkspaceFolder } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import type { LocatedProblem } from '../analysis/configuration';
import type { Project } from '../analysis/project';
import { analyse, type Snapshot } from '../analysis/snapshot';
import type { Place } from '../model/place';
import { DEFAULT_SETTINGS, type Settings } from '../model/settings';
import { Workspace } from '../workspace/workspace';
import { addressOf, pathBelow } from './addresses';
import { TypingHold } from './typingHold';

export interface FolderHost {
  /** Gives undefined, having told the user why, for a folder that cannot be read. */
  openProject(folder: Folder): Promise<Project | undefined>;
  overridesFor(folder: Folder): Promise<Partial<Settings>>;
  analysed(folder: Folder, analysis: Analysis): void;
  failed(error: unknown): void;
}

export interface Analysis {
  readonly snapshot: Snapshot;
  readonly configProblems: readonly LocatedProblem[];
}

/** Milliseconds without a change before analysis starts. A slow workspace waits longer, so as to keep up with typing. */
const PAUSE = { least: 15, most: 500 };

/** One workspace folder. Changes are gathered, and analysed after a pause or as soon as a request needs them. */
export class Folder {
  readonly uri: string;
  readonly name: string;
  readonly root: URI;
  readonly hold = new TypingHold();
  private readonly project: Promise<Project | undefined>;
  private latest: Promise<Snapshot>;
  /** An editor's text by path, or undefined where the disk must be read. */
  private changes = new Map<string, string | undefined>();
  private settingsChanged = false;
  private timer: NodeJS.Timeout | undefined;
  private pause = PAUSE.least;
  private closed = false;

  constructor(
    { uri, name }: WorkspaceFolder,
    public chosenProfiles: readonly string[] | undefined,
    private readonly host: FolderHost,
  ) {
    this.uri = uri;
    this.name = name;
    this.root = URI.parse(uri);
    this.project = host.openProject(this);
    this.latest = this.analyse(new Map(), false);
  }

  /** It includes every change reported so far. */
  snapshot(): Promise<Snapshot> {
    clearTimeout(this.timer);
    const { changes, settingsChanged } = this;
    if (changes.size > 0 || settingsChanged) {
      this.changes = new Map();
      this.settingsChanged = false;
      this.latest = this.latest.then((before) => this.analyse(changes, settingsChanged, before));
    }
    return this.latest;
  }

  /** Without a text, the file or folder is read from the disk. */
  change(path: string, text?: string): void {
    this.changes.set(path, text);
    this.analyseSoon();
  }

  reconfigure(): void {
    this.settingsChanged = true;
    this.analyseSoon();
  }

  /** Withdraws whatever was reported about the folder. */
  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.timer);
    this.host.analysed(this, { snapshot: await emptySnapshot(), configProblems: [] });
  }

  pathOf(address: string): string | undefined {
    return pathBelow(this.root, address);
  }

  addressOf(path: string): string {
    return addressOf(this.root, path);
  }

  locationOf({ workspace }: Snapshot, place: Place): Location {
    return { uri: this.addressOf(place.file), range: workspace.locate(place).range };
  }

  private analyseSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.snapshot(), this.pause);
  }

  private async analyse(changes: Folder['changes'], settingsChanged: boolean, before?: Snapshot): Promise<Snapshot> {
    const project = await this.project;
    if (!project) return emptySnapshot();
    const { configProblems } = project;
    try {
      const start = performance.now();
      if (settingsChanged) await project.configure(await this.host.overridesFor(this));
      await applyChanges(project, changes);
      this.pause = Math.min(Math.max(performance.now() - start, PAUSE.least), PAUSE.most);
      const isNews = settingsChanged || project.snapshot !== before || project.configProblems !== configProblems;
      const typed = settingsChanged ? [] : [...changes.keys()].filter((path) => changes.get(path) !== undefined);
      if (isNews) this.hold.advance(project.snapshot, typed);
      if (isNews && !this.closed) this.host.analysed(this, project);
    } catch (error) {
      this.host.failed(error);
    }
    return project.snapshot;
  }
}

async function applyChanges(project: Project, changes: ReadonlyMap<string, string | undefined>): Promise<void> {
  const onDisk = [...changes.keys()].filter((path) => changes.get(path) === undefined);
  const typed = new Map([...changes].filter(([, text]) => text !== undefined));
  if (onDisk.length > 0) await project.reload(onDisk);
  if (typed.size > 0) await project.update(typed);
}

async function emptySnapshot(): Promise<Snapshot> {
  return analyse(await Workspace.of(new Map()), DEFAULT_SETTINGS);
}
