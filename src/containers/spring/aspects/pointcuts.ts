import { getOrCreate } from '../../../model/collections';
import type { Place } from '../../../model/place';
import type { Declaration, Type } from '../../../model/types';
import type { Annotation } from '../annotations/annotation';
import type { Method } from '../classes/members';
import type { Dialect } from '../dialect';
import { methodsOfClass } from '../proxies/methods';
import { compiled, type Pointcut } from './joinPoint';
import { linkPointcut } from './linker';
import { parsePointcut } from './parser';
import { InvalidPointcut, UnreadablePointcut } from './syntax';
import { type PointcutScope, typeNamed } from './typeNames';

export const ASPECTJ = 'org.aspectj.lang.annotation.';

/** A pointcut as it stands in an annotation or in XML. */
export interface WrittenPointcut {
  readonly text: string;
  readonly place: Place;
  /** Absent if it is invalid or cannot be followed. */
  readonly linked?: Pointcut;
  /** What is wrong with it, completing "The pointcut …". One that only uses an invalid pointcut has none. */
  readonly problem?: string;
}

const LONGEST_CHAIN = 32;
const LONGEST_QUOTE = 120;

/** Links pointcuts, each named one once. */
export class PointcutReader {
  /** Every pointcut that was read. */
  readonly all: WrittenPointcut[] = [];
  private readonly named = new Map<Declaration, Map<string, WrittenPointcut>>();
  private readonly inProgress: Method[] = [];

  constructor(private readonly dialect: Dialect) {}

  /** That of an advice or `@Pointcut` method. Names are looked up in `aspect`, which may override them. */
  annotated(aspect: Declaration, method: Method, annotation: Annotation): WrittenPointcut {
    const { file, packageName } = method.owner.declaration;
    const text = annotation.isKnown('pointcut', 'value') ? annotation.string('pointcut', 'value') : undefined;
    const scope = { dialect: this.dialect, file, packageName, parameters: parametersOf(this.dialect, method) };
    return text ? this.read(text, annotation.place, scope, aspect) : { text: '', place: annotation.place };
  }

  /** A pointcut that is only the name of another stands for that one. */
  read(text: string, place: Place, scope: PointcutScope, aspect?: Declaration): WrittenPointcut {
    const written = this.link(text, place, scope, aspect);
    this.all.push(written);
    return written;
  }

  namedIn(owner: Declaration, name: string): WrittenPointcut | undefined {
    const method = methodsOfClass(this.dialect, owner).find(
      ({ facts, annotations }) => facts.name === name && annotations.has(`${ASPECTJ}Pointcut`),
    );
    const annotation = method?.annotations.find(`${ASPECTJ}Pointcut`);
    if (!method || !annotation) return undefined;
    if (this.inProgress.includes(method)) throw new InvalidPointcut(`refers back to ${name}(), and so to itself`);
    if (this.inProgress.length > LONGEST_CHAIN) throw new UnreadablePointcut();
    return getOrCreate(
      getOrCreate(this.named, owner, () => new Map<string, WrittenPointcut>()),
      name,
      () => {
        this.inProgress.push(method);
        const written = this.annotated(owner, method, annotation);
        this.inProgress.pop();
        return written;
      },
    );
  }

  private link(text: string, place: Place, scope: PointcutScope, aspect?: Declaration): WrittenPointcut {
    const linkedNamed = (name: string): Pointcut => {
      const { linked } = this.referredTo(scope, name, aspect);
      if (!linked) throw new UnreadablePointcut();
      return linked;
    };
    try {
      const { syntax, ignored } = parsePointcut(text);
      // Surplus closing parentheses lose nothing.
      const problem = /[^\s)]/.test(ignored)
        ? `ends before ${quoted(ignored)}, which is ignored; parts are joined with && or ||`
        : undefined;
      if (syntax.kind === 'reference' && !problem) return this.referredTo(scope, syntax.name, aspect);
      return { text, place, problem, linked: linkPointcut(scope, syntax, linkedNamed) };
    } catch (error) {
      if (error instanceof InvalidPointcut) return { text, place, problem: error.message };
      if (error instanceof UnreadablePointcut) return { text, place };
      throw error;
    }
  }

  private referredTo(scope: PointcutScope, reference: string, aspect?: Declaration): WrittenPointcut {
    const dot = reference.lastIndexOf('.');
    const type = dot > 0 ? typeNamed(scope, reference.slice(0, dot)) : undefined;
    const owner = type ? (type.kind === 'class' ? type.declaration : undefined) : aspect;
    const found = owner && this.namedIn(owner, reference.slice(dot + 1));
    if (found) return found;
    const mayBeUnseen = owner ? owner.facts.damaged || this.extendsLibraryClass(owner) : type !== undefined;
    if (mayBeUnseen) throw new UnreadablePointcut();
    throw new InvalidPointcut(`uses ${reference}(), which is neither a designator nor a @Pointcut method`);
  }

  private extendsLibraryClass(declaration: Declaration): boolean {
    const { superclass } = declaration.facts;
    const base = superclass && this.dialect.resolveType(superclass, { declaration });
    return base?.kind === 'class' && this.dialect.types.ancestry(base).open;
  }
}

export function parametersOf(dialect: Dialect, method: Method | undefined): Map<string, Type> {
  return new Map(method?.facts.parameters.map(({ name, type }) => [name, compiled(dialect, method, type)]));
}

/** A pointcut or a part of one, for a message. */
export function quoted(text: string): string {
  const line = text.trim().replace(/\s+/g, ' ');
  return `"${line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE)}…` : line}"`;
}
