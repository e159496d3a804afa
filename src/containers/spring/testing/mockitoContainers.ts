import { alike } from '../../../model/alike';
import type { Container } from '../../../model/graph';
import type { Settings } from '../../../model/settings';
import type { Declaration } from '../../../model/types';
import { Computed, type Input, Query } from '../../../workspace/memory/memos';
import { modulesOf } from '../../../workspace/modules';
import type { Workspace } from '../../../workspace/workspace';
import { catalogOf } from '../classes/catalog';
import { dialectFor } from '../dialect';
import { ContainerIds } from '../ids';
import { mockitoContainer } from './mockito';

const possibleTests = catalogOf('java', ({ text }) => text.includes('InjectMocks'));

/** One container for each class with `@InjectMocks`. */
export class MockitoContainers {
  private readonly ids = new Computed(() => {
    const ids = new ContainerIds(this.takenNames.get());
    const tests = possibleTests(this.workspace).filter(injectsMocks);
    return new Map(tests.map((test) => [test, ids.next(test.facts.name)]));
  }, alike);

  private readonly containers = new Query((test: Declaration) => {
    const dialect = dialectFor(this.workspace, this.settings.get(), modulesOf(this.workspace).classpathOf(test.file));
    return mockitoContainer(dialect, test, this.ids.get().get(test) ?? '');
  });

  constructor(
    private readonly workspace: Workspace,
    private readonly settings: Input<Settings>,
    private readonly takenNames: Computed<readonly string[]>,
  ) {}

  all(): Container[] {
    return Array.from(this.ids.get().keys(), (test) => this.containers.get(test));
  }
}

function injectsMocks({ facts }: Declaration): boolean {
  return facts.fields.some(({ annotations }) => annotations.some(({ name }) => name.endsWith('InjectMocks')));
}
