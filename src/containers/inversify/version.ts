import type { Projects } from '../../workspace/linking/typescript/projects';

const NEWEST = 8;

/** What only Inversify 6 and older offer. */
const LEGACY_API =
  /^(whenTarget|whenInjectedInto|createChild$|toAuto|toConstructor$|toFunction$|get\w*(Named|Tagged)|parent$)/;

/** Which Inversify a program runs on: as its package declares or, failing that, as its calls suggest. */
export class Version {
  private readonly declared: number | undefined;
  private usesLegacyApi = false;

  constructor(projects: Projects, entry: string) {
    const ranges = [
      projects.dependencyVersion(entry, 'inversify'),
      ...projects.packages.map(({ facts }) => facts.dependencies.inversify),
    ];
    const major = ranges.map((range) => /^(?:npm:inversify@)?[\^~>=v\s]*(\d+)/.exec(range ?? '')?.[1]).find(Boolean);
    const isTheia = projects.packages.some(({ facts }) => facts.theiaExtensions.length > 0);
    this.declared = major ? Number(major) : isTheia ? 6 : undefined;
  }

  get major(): number {
    return this.declared ?? (this.usesLegacyApi ? 6 : NEWEST);
  }

  /** Takes note of a method that the program calls. */
  saw(method: string): void {
    if (LEGACY_API.test(method)) this.sawLegacyCall();
  }

  sawLegacyCall(): void {
    this.usesLegacyApi = true;
  }
}
