import { sameItems } from '../../model/alike';
import type { Container } from '../../model/graph';
import { DEFAULT_SETTINGS, type Settings } from '../../model/settings';
import { lasting } from '../../workspace/memory/lifetimes';
import { Computed, Input } from '../../workspace/memory/memos';
import type { Workspace } from '../../workspace/workspace';
import type { ContainerKind } from '../containerKind';
import { findApplications } from './applications';
import { listUnscannedComponents } from './applications/unscanned';
import { applicationContainer } from './container';
import { ContainerIds } from './ids';
import { contextLoader, type LoadedContext } from './loading';
import { definedProfiles, profileTrials } from './profiles';
import { perContextBy } from './registry/memos';
import { succeeding } from './succession';
import { TestContainers } from './testing';
import { MockitoContainers } from './testing/mockitoContainers';

export const spring: ContainerKind = {
  name: 'Spring',
  resolve: (workspace, settings) => analysisOf(workspace).containersUnder(settings),
};

const analysisOf = lasting((workspace) => new SpringAnalysis(workspace));

interface Loaded {
  readonly contexts: readonly { readonly context: LoadedContext; readonly parent?: string }[];
  /** The names that have been given ids. */
  readonly names: readonly string[];
}

/** The Spring containers of a workspace, in steps that are each redone only when an edit bears on them. */
class SpringAnalysis {
  private readonly settings = new Input(DEFAULT_SETTINGS);
  private readonly loaded = new Computed(() => this.load());
  /** The contexts of the last load, by id. */
  private latest = new Map<string, LoadedContext>();
  private readonly tests: TestContainers;
  private readonly mockito: MockitoContainers;

  constructor(private readonly workspace: Workspace) {
    const names = new Computed(() => this.loaded.get().names, sameItems);
    const tested = (): LoadedContext[] =>
      this.loaded
        .get()
        .contexts.map(({ context }) => context)
        .filter(({ application }) => application.language === 'java' && !application.isTest);
    this.tests = new TestContainers(workspace, this.settings, tested, names);
    this.mockito = new MockitoContainers(workspace, this.settings, this.tests.names);
  }

  containersUnder(settings: Settings): Container[] {
    this.settings.set(settings);
    const applications = this.loaded.get().contexts.map(({ context, parent }) => containerOf(context, parent));
    return [...applications, ...this.tests.all(), ...this.mockito.all()];
  }

  private load(): Loaded {
    const { workspace, latest: earlier } = this;
    const settings = this.settings.get();
    this.latest = new Map();
    const ids = new ContainerIds();
    const load = contextLoader(workspace, settings, ids, (filled, parent) => {
      const context = succeeding(earlier.get(filled.id), filled, parent);
      this.latest.set(context.id, context);
      return context;
    });
    const all = findApplications(workspace, settings, load).map(load);
    listUnscannedComponents(all);
    const contexts = all
      .filter(
        ({ application, registry }) => application.place || registry.definitions.length + registry.inactive.length > 0,
      )
      .map((context) => ({ context, parent: context.application.parent && load(context.application.parent).id }));
    return { contexts, names: ids.names };
  }
}

const containerOf = perContextBy((context: LoadedContext, parent: string | undefined) =>
  applicationContainer(context, {
    parent,
    definedProfiles: definedProfiles(context),
    profilesThatMend: profileTrials(context),
  }),
);
