import type { Classpath } from '../../workspace/modules';

/** The Spring release whose rules apply. A version, or a part of one, that is not known counts as the newest. */
export class SpringVersion {
  private readonly framework: readonly number[] | undefined;
  private readonly boot: readonly number[] | undefined;

  constructor(classpath?: Classpath) {
    this.framework = classpath?.springVersion;
    this.boot = classpath?.bootVersion;
  }

  get key(): string {
    return `${this.framework?.join('.')} ${this.boot?.join('.')}`;
  }

  get isKnown(): boolean {
    return this.framework !== undefined;
  }

  atLeast(...wanted: number[]): boolean {
    return isAtLeast(this.framework, wanted);
  }

  bootAtLeast(...wanted: number[]): boolean {
    return isAtLeast(this.boot, wanted);
  }

  describe(isBoot: boolean): string {
    const number = (isBoot ? this.boot : this.framework)?.slice(0, 2).join('.');
    return [isBoot ? 'Spring Boot' : 'Spring', number].filter(Boolean).join(' ');
  }

  /** Whether this release knows a `javax` or `jakarta` type; it silently ignores those of the other package. */
  knowsStandardType(key: string): boolean {
    if (!this.framework) return true;
    if (key.startsWith('jakarta.')) return this.atLeast(6);
    if (!key.startsWith('javax.') || !this.atLeast(6)) return true;
    const since = JAVAX_IN_SPRING_6[key.slice(key.lastIndexOf('.') + 1)];
    return since !== undefined && this.atLeast(...since) && !this.atLeast(7);
  }
}

const JAVAX_IN_SPRING_6: Readonly<Record<string, readonly number[]>> = {
  Inject: [6],
  Resource: [6, 0, 11],
  PostConstruct: [6, 0, 11],
  PreDestroy: [6, 0, 11],
  Named: [6, 1],
  ManagedBean: [6, 1],
  Qualifier: [6, 1, 12],
};

function isAtLeast(version: readonly number[] | undefined, wanted: readonly number[]): boolean {
  for (const [index, part] of wanted.entries()) {
    const own = version?.[index];
    if (own !== part) return own === undefined || own > part;
  }
  return true;
}
