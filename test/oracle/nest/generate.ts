import { layOut, type Unit } from './layOut';
import { Random } from './random';

interface ModulePlan {
  name: string;
  global: boolean;
  /** The tokens that this module's providers can expect to find. */
  reachable: string[];
  /** The tokens that importing it brings. */
  offered: string[];
  /** How an importer writes it. */
  forms: string[];
}

interface Lists {
  imports: string[];
  providers: string[];
  controllers: string[];
  exports: string[];
}

const SHARED_TOKENS = ["'text'", 'TEXT_CONSTANT', 'UNIQUE', "Symbol.for('shared')", 'Kind.First', 'Port'];
const TOKEN_UNITS: Unit[] = [
  { name: 'TEXT_CONSTANT', text: "export const TEXT_CONSTANT = 'constant';" },
  { name: 'UNIQUE', text: "export const UNIQUE = Symbol('unique');" },
  { name: 'Kind', text: "export enum Kind { First = 'first' }" },
  { name: 'Port', text: 'export abstract class Port {}' },
];
const HOOKS = ['onModuleInit', 'onApplicationBootstrap', 'onModuleDestroy', 'onApplicationShutdown'];

/** A random Nest application as a fixture. Most dependencies are meant to be found, so that about half start. */
export function generateProgram(seed: number, version: string) {
  return new Generator(new Random(seed)).program(version);
}

class Generator {
  private readonly units = [...TOKEN_UNITS];
  private readonly modules: ModulePlan[] = [];
  private readonly classes: string[] = [];
  /** How often a dependency or an export is picked blindly. */
  private readonly carelessness: number;
  /** Programs with cycles have only singletons, since Nest can build a cycle of transients without end. */
  private readonly cyclic: boolean;
  private readonly moduleCount: number;

  constructor(private readonly random: Random) {
    this.carelessness = random.pick([0, 0, 0.03, 0.15]);
    this.cyclic = random.chance(0.3);
    this.moduleCount = random.between(2, 8);
  }

  program(version: string) {
    while (this.modules.length < this.moduleCount) this.addModule();
    return layOut(this.units, `Module${this.moduleCount - 1}`, version, this.random);
  }

  private addModule() {
    const { random } = this;
    const position = this.modules.length;
    const isRoot = position === this.moduleCount - 1;
    const name = `Module${position}`;
    const fromGlobals = this.modules.filter(({ global }) => global).flatMap(({ offered }) => offered);
    const plan: ModulePlan = {
      name,
      global: !isRoot && random.chance(0.2),
      reachable: fromGlobals,
      offered: [],
      forms: [name],
    };
    const imported = random.shuffled(this.modules.filter(({ global }) => random.chance(isRoot && global ? 1 : 0.55)));
    const isDynamic = !isRoot && random.chance(0.3);
    const dynamicImports = isDynamic ? imported.splice(0, random.between(0, 2)) : [];

    const lists = this.listsOf(plan, imported);
    if (this.cyclic && !isRoot && random.chance(0.3)) {
      lists.imports.push(`forwardRef(() => Module${random.between(position + 1, this.moduleCount - 1)})`);
    }
    const isGlobalByCall = plan.global && isDynamic && random.chance(0.5);
    const dynamic =
      isDynamic && `{ module: ${name}, global: ${isGlobalByCall}, ${textOf(this.listsOf(plan, dynamicImports))} }`;
    const body = `${dynamic ? `static register() { return ${dynamic}; }` : ''} ${this.hooks()}`;
    const decorators = `${plan.global && !isGlobalByCall ? '@Global() ' : ''}@Module({ ${textOf(lists)} })`;
    this.units.push({ name, text: `${decorators} export class ${name} { ${body} }` });
    if (isDynamic) {
      this.units.push({ name: `shared${name}`, text: `export const shared${name} = ${name}.register();` });
      plan.forms = [`${name}.register()`, `shared${name}`, ...(this.carelessness ? [name] : [])];
    }
    this.modules.push(plan);
  }

  private listsOf(plan: ModulePlan, imported: ModulePlan[]): Lists {
    const { random } = this;
    const lists: Lists = { imports: [], providers: [], controllers: [], exports: [] };
    for (const other of imported) {
      lists.imports.push(random.pick(other.forms));
      plan.reachable.push(...other.offered);
      if (!random.chance(0.35)) continue;
      lists.exports.push(other.name);
      plan.offered.push(...other.offered);
    }
    for (let left = random.between(0, 4); left > 0; left--) {
      const { token, text } = this.provider(plan);
      lists.providers.push(text);
      plan.reachable.push(token);
      if (!random.chance(0.6)) continue;
      lists.exports.push(token);
      plan.offered.push(token);
    }
    if (random.chance(0.3)) lists.controllers.push(this.addClass(plan, 'Controller'));
    if (random.chance(this.carelessness / 3)) lists.exports.push(random.pick(SHARED_TOKENS));
    return lists;
  }

  private provider(plan: ModulePlan) {
    const { random } = this;
    if (random.chance(0.5)) {
      const isRepeat = this.classes.length > 0 && random.chance(0.05 + this.carelessness);
      const token = isRepeat ? random.pick(this.classes) : this.addClass(plan, 'Injectable');
      return { token, text: token };
    }
    const token = random.pick(random.chance(0.1) && this.classes.length > 0 ? this.classes : SHARED_TOKENS);
    const others = { ...plan, reachable: plan.reachable.filter((other) => other !== token) };
    const scope = () => (this.cyclic || random.chance(0.8) ? '' : `, ${this.scope()}`);
    const entry = (wanted: string) => (random.chance(0.2) ? `{ token: ${wanted}, optional: true }` : wanted);
    const use = random.pick([
      () => 'useValue: {}',
      () => `useClass: ${this.addClass(others, 'Injectable')}${scope()}`,
      () => `useFactory: () => ({}), inject: [${this.wants(others).map(entry).join(', ')}]${scope()}`,
      () => (others.reachable.length > 0 ? `useExisting: ${random.pick(others.reachable)}` : 'useValue: 1'),
    ]);
    return { token, text: `{ provide: ${token}, ${use()} }` };
  }

  private wants({ reachable }: ModulePlan) {
    const { random } = this;
    return Array.from({ length: random.between(0, 3) }).flatMap(() => {
      if (random.chance(this.carelessness)) return random.pick([...SHARED_TOKENS, ...this.classes]);
      if (!this.cyclic && random.chance(0.03)) return 'REQUEST';
      return reachable.length > 0 ? random.pick(reachable) : [];
    });
  }

  private addClass(plan: ModulePlan, decorator: 'Injectable' | 'Controller') {
    const { random } = this;
    const name = `${decorator === 'Controller' ? 'Api' : 'Service'}${this.units.length}`;
    const parameters: string[] = [];
    const fields: string[] = [];
    for (const [index, token] of this.wants(plan).entries()) {
      const isField = random.chance(0.15);
      const optional = random.chance(0.1) ? '@Optional() ' : '';
      const byType = /^(Service|Port)/.test(token) && random.chance(0.8);
      const point = byType
        ? `${isField ? '@Inject() ' : ''}p${index}: ${token}`
        : `@Inject(${token}) p${index}: unknown`;
      (isField ? fields : parameters).push(optional + point);
    }
    if (random.chance(0.1)) parameters.push("@Optional() @Inject('nowhere') spare: unknown");
    if (this.cyclic && decorator === 'Injectable' && random.chance(0.25)) {
      parameters.push(this.closeCycle(plan, name));
    }
    const options = this.cyclic || decorator === 'Controller' || random.chance(0.75) ? '' : `{ ${this.scope()} }`;
    const members = `${fields.map((field) => `${field}; `).join('')}constructor(${parameters.join(', ')}) {}`;
    this.units.push({ name, text: `@${decorator}(${options}) export class ${name} { ${members} ${this.hooks()} }` });
    if (decorator === 'Injectable') this.classes.push(name);
    return name;
  }

  /** A parameter for a token that may well be provided later, by something that needs this class in turn. */
  private closeCycle(plan: ModulePlan, name: string) {
    const token = this.random.pick([...SHARED_TOKENS, ...plan.reachable].filter((other) => other !== name));
    return `@Inject(${this.random.chance(0.6) ? `forwardRef(() => ${token})` : token}) later: unknown`;
  }

  private scope() {
    return `scope: Scope.${this.random.pick(['DEFAULT', 'REQUEST', 'TRANSIENT', 'TRANSIENT'])}`;
  }

  private hooks() {
    return HOOKS.flatMap((hook) => (this.random.chance(0.2) ? `${hook}() {}` : [])).join(' ');
  }
}

function textOf(lists: Lists) {
  return Object.entries(lists)
    .map(([key, items]) => `${key}: [${items.join(', ')}]`)
    .join(', ');
}
