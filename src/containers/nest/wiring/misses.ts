import { posix } from 'node:path';
import { lazy, memoize, uniqueBy } from '../../../model/collections';
import type { Reason, Status } from '../../../model/graph';
import type { Note } from '../../../model/place';
import { libraryOf } from '../../../workspace/values/tokens';
import type { ForeignCode, ListName, Point, Token } from '../definitions';
import { classDecoratorsOf, findCommon } from '../reading/decorators';
import { tokenOf } from '../reading/tokens';
import { CORE, isFromPackage } from '../reading/values';
import type { Application, Member, ModuleNode, Outcome, Unseen } from './application';
import { joinedIndex } from './joinedIndex';
import { asSentence, whyUnseen } from './reasons';
import type { Visibility } from './visibility';

// What Nest itself provides in every module.
const BUILT_IN_STRINGS = ['REQUEST', 'INQUIRER', 'Reflector'];
const BUILT_IN_CLASSES =
  /^(ModuleRef|Reflector|HttpAdapterHost|ModulesContainer|LazyModuleLoader|ApplicationConfig|ExternalContextCreator|SerializedGraph)$/;

const MOST_UNSEEN = 10;

export function nothing(status: Status, reason: Reason): Outcome {
  return { status, reason, hits: [], shadowed: [], unseen: [], notes: [] };
}

/** For a token that is Nest's or a library's, whatever else the application holds. */
export function fromOutside(reason: Reason): Outcome {
  return { ...nothing('external', reason), followsFromSearch: true };
}

/** Decides what it means that a search found nothing: a library's token, code that was not followed, or an error. */
export class Misses {
  private readonly foreign = lazy(() => this.application.modules.flatMap(({ definition }) => definition.foreign));
  private readonly importGaps = lazy(() => this.application.modules.flatMap((module) => gapsIn(module, 'imports')));
  private readonly providersByToken = lazy(() =>
    joinedIndex(this.application.modules.map(({ providers }) => providers)),
  );
  private readonly openModules = lazy(() =>
    this.application.modules.filter(({ definition }) => definition.gaps.length > 0),
  );
  private readonly visibleOpenModules = memoize((from: ModuleNode) =>
    this.openModules().filter((module) => module !== from && this.visibility.route(from, module)),
  );

  constructor(
    private readonly application: Application,
    private readonly visibility: Visibility,
  ) {}

  explain({ module }: Member, point: Point, token: Token): Outcome {
    if (isBuiltIn(token)) {
      return fromOutside({ rule: 'built-in', text: `Nest itself provides ${token.text}.`, brief: 'from Nest' });
    }
    const library = token.supplier ? undefined : libraryOf(token.value);
    if (library && isFromPackage(token.value)) {
      const text = `${token.text} belongs to ${library.package}, and no module in reach is seen to provide it.`;
      return fromOutside({ rule: 'library-token', text });
    }
    const unseen = this.unseen(module, token);
    const supplier = this.foreign().find((code) => this.maySupply(code, point, token, unseen));
    if (supplier) {
      const text = `${supplier.text} may provide ${token.text}.`;
      return { ...nothing('external', { rule: 'library-token', text }), notes: [supplier] };
    }

    const gaps = [...this.gapsAround(module, token), ...this.distantGaps(token, unseen)];
    if (gaps.length > 0) {
      const text = `${token.text} may come from an entry that cannot be followed.`;
      return { ...nothing('unknown', { rule: 'unknown-entry', text }), unseen, notes: gaps };
    }
    if (this.application.isLibrary) {
      const text = `No application here imports ${module.definition.name}. One that does may provide ${token.text} globally.`;
      const outcome = nothing(token.supplier ? 'external' : 'unknown', {
        rule: 'no-application',
        text,
        brief: 'up to the application',
      });
      return { ...outcome, unseen };
    }
    return { ...nothing(point.optional ? 'absent' : 'missing', whyMissing(module, token, unseen)), unseen };
  }

  /** Those that are nearest to being found come first. */
  private unseen(from: ModuleNode, { key }: Token): Unseen[] {
    const present = this.providersByToken()(key).map(({ module, provider }): Unseen => {
      const isVisible = this.visibility.route(from, module) !== undefined;
      return { definition: module.definition, provider, module, isExported: module.exports.has(key), isVisible };
    });
    const elsewhere = this.application
      .offers()(key)
      .map(({ definition, provider, form }): Unseen => {
        const isExported = definition.exports.some(({ token }) => token.key === key);
        return { definition, provider, method: form.method, isExported, isVisible: false };
      });
    // One that is both visible and exported was ruled out by a condition.
    const near = [...present, ...elsewhere].filter(({ isVisible, isExported }) => !(isVisible && isExported));
    const distinct = uniqueBy(
      near.sort((a, b) => rank(a) - rank(b)),
      ({ definition }) => definition.classKey,
    );
    return distinct.slice(0, MOST_UNSEEN);
  }

  /** A library cannot provide a token of the workspace unless it is handed it, or could have made it itself. */
  private maySupply(code: ForeignCode, point: Point, token: Token, unseen: readonly Unseen[]): boolean {
    const { value, supplier } = token;
    const subject = supplier?.subject?.kind === 'class' ? tokenOf(supplier.subject) : undefined;
    if (code.handed.has(token.key)) return true;
    if (code.unreadOf)
      return code.unreadOf === supplier?.package || (value.kind === 'literal' && !supplier && unseen.length === 0);
    if (code.selfContained) return false;
    if (supplier) return subject ? code.handed.has(subject.key) : true;
    if (unseen.length > 0) return false;
    if (value.kind !== 'class') return value.kind !== 'symbol' && !point.type?.declaration;
    // Some libraries find such classes by themselves, as MikroORM does the custom repository of an entity.
    const { evaluator } = this.application.reading;
    const { end } = evaluator.classes.lineageOf(value);
    return (
      code.handed.size > 0 &&
      !this.isInjectable(token) &&
      ((end && isFromPackage(end)) || classDecoratorsOf(evaluator, value).length > 0)
    );
  }

  /** The entries on the path of the search that were not followed and could have given the token. */
  private gapsAround(from: ModuleNode, { key }: Token): Note[] {
    const further = this.visibleOpenModules(from).flatMap((module) => {
      const mayExportMore = gapsIn(module, 'exports').length > 0;
      if (module.providers.has(key)) return gapsIn(module, 'exports');
      if (mayExportMore && module.definition.imports.length > 0) return gapsIn(module, 'exports');
      return mayExportMore || module.exports.has(key)
        ? [...gapsIn(module, 'providers'), ...gapsIn(module, 'imports')]
        : [];
    });
    return [...gapsIn(from, 'providers'), ...gapsIn(from, 'imports'), ...further];
  }

  /** An import that was not followed, anywhere in the application, could be a global module. */
  private distantGaps(token: Token, unseen: readonly Unseen[]): Note[] {
    const isGlobalElsewhere = unseen.some(
      ({ definition, module, isExported }) => definition.global && isExported && !module,
    );
    return isGlobalElsewhere || (unseen.length === 0 && !this.isInjectable(token)) ? this.importGaps() : [];
  }

  private isInjectable({ value }: Token): boolean {
    const decorators = value.kind === 'class' ? classDecoratorsOf(this.application.reading.evaluator, value) : [];
    return findCommon(decorators, 'Injectable') !== undefined;
  }
}

function gapsIn({ definition }: ModuleNode, list: ListName): Note[] {
  return definition.gaps.filter((gap) => gap.list === list).map(({ text, place }) => ({ text, place }));
}

/** One step from being found is nearer than two, and among those the module beside the class is its natural home. */
function rank({ isVisible, isExported, definition, provider }: Unseen): number {
  const isHome = posix.dirname(definition.place.file) === posix.dirname(provider.place.file);
  return (isVisible ? 0 : isExported ? 1 : 4) + (isHome ? 0 : 2);
}

function isBuiltIn({ value, text }: Token): boolean {
  if (value.kind === 'library') return value.package === CORE && BUILT_IN_CLASSES.test(value.name);
  return value.kind === 'literal' && BUILT_IN_STRINGS.includes(text);
}

function whyMissing(from: ModuleNode, { text, supplier }: Token, [nearest]: readonly Unseen[]): Reason {
  if (nearest) return asSentence(whyUnseen(nearest, from));
  if (!supplier) return { rule: 'not-provided', text: `No module provides ${text}.` };
  return {
    rule: 'not-imported',
    text: `It comes from ${supplier.module}, and no import of ${from.definition.name} brings it.`,
  };
}
