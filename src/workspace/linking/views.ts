import { isDeepStrictEqual } from 'node:util';
import { memoize } from '../../model/collections';
import type { ClassFacts, MethodFacts } from '../../model/declarations';
import type { Anchor } from '../../model/place';
import type { ScriptClassFacts } from '../../model/scriptFacts';
import { Computed } from '../memory/memos';
import { isPinned } from '../pins';

export type AnyClassFacts = ClassFacts & Partial<Pick<ScriptClassFacts, 'scope' | 'heritage'>>;

/** A class whose members and annotations are those of the current revision. Reading them is a dependency. */
export class ClassView implements ScriptClassFacts {
  readonly name: string;
  readonly nameAt: number;
  readonly at: number;
  readonly bodyAt: number;
  readonly kind: ClassFacts['kind'];
  readonly scope: string;
  readonly modifiers: ClassFacts['modifiers'];
  readonly typeParameters: ClassFacts['typeParameters'];
  readonly superclass: ClassFacts['superclass'];
  readonly interfaces: ClassFacts['interfaces'];
  readonly nested: readonly ClassView[];
  private readonly hasHeritage: boolean;
  private base: Computed<ScriptClassFacts['heritage']> | undefined;
  private factories: MethodViews | undefined;
  private written: Computed<ClassFacts['annotations']> | undefined;

  constructor(
    model: AnyClassFacts,
    private readonly current: () => ClassFacts & Pick<ScriptClassFacts, 'heritage'>,
  ) {
    this.hasHeritage = model.heritage !== undefined;
    this.name = model.name;
    this.nameAt = model.nameAt;
    this.at = model.at;
    this.bodyAt = model.bodyAt;
    this.kind = model.kind;
    this.scope = model.scope ?? '';
    this.modifiers = model.modifiers;
    this.typeParameters = model.typeParameters;
    this.superclass = model.superclass;
    this.interfaces = model.interfaces;
    this.nested = model.nested.map((inner, index) => new ClassView(inner, () => current().nested[index] as ClassFacts));
  }

  get annotations(): ClassFacts['annotations'] {
    return (this.written ??= new Computed(() => this.current().annotations, isDeepStrictEqual)).get();
  }

  get fields(): ClassFacts['fields'] {
    return this.current().fields;
  }

  get constructors(): ClassFacts['constructors'] {
    return this.current().constructors;
  }

  get methods(): ClassFacts['methods'] {
    const { methods } = this.current();
    return methods.some(isPinned) ? (this.factories ??= new MethodViews(this.current)).among(methods) : methods;
  }

  get heritage(): ScriptClassFacts['heritage'] {
    if (!this.hasHeritage) return undefined;
    return (this.base ??= new Computed(() => this.current().heritage, isDeepStrictEqual)).get();
  }

  get damaged(): boolean | undefined {
    return this.current().damaged;
  }
}

/** A method with pins stays one object too, for as long as its modifiers and what it returns do. */
class MethodViews {
  private latest = new Map<Anchor, MethodFacts>();

  constructor(private readonly current: () => ClassFacts) {}

  readonly among = memoize((methods: readonly MethodFacts[]): readonly MethodFacts[] => {
    const earlier = this.latest;
    this.latest = new Map();
    return methods.map((method) => {
      if (!isPinned(method)) return method;
      const known = earlier.get(method.nameAt);
      const view = known && isDeepStrictEqual(headOf(known), headOf(method)) ? known : this.viewOf(method);
      this.latest.set(method.nameAt, view);
      return view;
    });
  });

  private viewOf(model: MethodFacts): MethodFacts {
    const { name, nameAt, at, modifiers, typeParameters, returnType } = model;
    const current = (): MethodFacts => this.current().methods.find((method) => method.nameAt === nameAt) ?? model;
    const annotations = new Computed(() => current().annotations, isDeepStrictEqual);
    return {
      name,
      nameAt,
      at,
      modifiers,
      typeParameters,
      returnType,
      get annotations() {
        return annotations.get();
      },
      get parameters() {
        return current().parameters;
      },
      get returnTypeAt() {
        return current().returnTypeAt;
      },
      get throws() {
        return current().throws;
      },
      get body() {
        return current().body;
      },
      get selfCalls() {
        return current().selfCalls;
      },
    };
  }
}

function headOf({ name, at, modifiers, typeParameters, returnType }: MethodFacts): unknown[] {
  return [name, at, modifiers, typeParameters, returnType];
}
