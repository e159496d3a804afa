import type { MethodFacts } from '../../../model/declarations';
import type { Note } from '../../../model/place';
import type { Declaration } from '../../../model/types';
import { callsIn, expressionsIn } from '../../../model/walk';
import type { Constant } from '../../../workspace/linking/linker';
import { modulesOf } from '../../../workspace/modules';
import { derived } from '../../../workspace/memory/lifetimes';
import { classOf, textOf } from '../annotations/annotation';
import type { SpringContext } from '../registry/context';
import { answersTo, type BeanDefinition, objectTypeOf } from '../registry/definition';
import { perContext } from '../registry/memos';
import { type Choice, keptBy } from './outcome';
import type { Search } from './search';

const POST_PROCESSOR = /\.Bean(Factory|DefinitionRegistry)PostProcessor$/;
const CHANGES_CHOICE = /^(set(Primary|Fallback|AutowireCandidate|DefaultCandidate)|removeBeanDefinition)$/;

/** A post-processor's method that changes which definitions win. */
interface Editor {
  readonly note: Note;
  /** The beans that it names; any may be meant if it names none. */
  readonly named: readonly BeanDefinition[];
}

/** Whatever may settle a tie out of sight. With any of these, "ambiguous" is not proven. */
export function unseenTieBreakers(search: Search, tie: Choice): Note[] {
  if (search.context.application.language !== 'java') return [];
  const tied = keptBy(tie);
  const editors = editorsOf(search.context).filter(
    ({ named }) => named.length === 0 || named.some((bean) => tied.includes(bean)),
  );
  return [...editors.map(({ note }) => note), ...(tie.reason.rule === 'tie' ? namesakeStarter(search) : [])];
}

/** A plug-in published as `shipping-fedex-starter` is likely to bring the bean `fedex`, which wins by its name. */
function namesakeStarter({ context: { application, dialect, registry }, point, request }: Search): Note[] {
  const name = point.matchName ?? '';
  if (!registry.hasLibraryBeans || request.qualifiers.length > 0 || !/^(?!(spring|boot|starter)$)\w+$/.test(name))
    return [];
  const words = name.replace(/(?<=.)(?=[A-Z])/g, '-?');
  const artifact = `(?=.*starter)(.*-)?${words}(-|$)`;
  if (!application.classpath.hasLibrary(new RegExp(`^(?!org\\.springframework).*:${artifact}`, 'i'))) return [];
  const own = new RegExp(`^${artifact}`, 'i');
  return moduleNames(dialect.workspace).some((module) => own.test(module))
    ? []
    : [{ text: `a starter in the build may supply a bean called ${name}`, place: point.place }];
}

const moduleNames = derived((workspace) => [
  ...new Set(Array.from(workspace.allFiles(), ({ path }) => modulesOf(workspace).moduleOf(path).name)),
]);

const editorsOf = perContext((context): Editor[] =>
  context.registry.definitions
    .filter((bean) => isPostProcessor(context, bean))
    .flatMap(codeOf)
    .filter(({ method }) => callsIn(method.body ?? []).some(({ name }) => CHANGES_CHOICE.test(name)))
    .map(({ declaration, method }) => ({
      note: {
        text: `${declaration.facts.name} changes bean definitions in code`,
        place: { file: declaration.file, anchor: method.nameAt },
      },
      named: beansNamedIn(context, declaration, method),
    })),
);

function isPostProcessor({ dialect }: SpringContext, { type }: BeanDefinition): boolean {
  return type?.kind === 'class' && dialect.types.ancestry(type).types.some(({ key }) => POST_PROCESSOR.test(key));
}

/** The methods of its class, and the `@Bean` method that may hold it as a lambda. */
function codeOf(bean: BeanDefinition): { declaration: Declaration; method: MethodFacts }[] {
  const own = objectTypeOf(bean)?.declaration;
  return [
    ...(own?.facts.methods.map((method) => ({ declaration: own, method })) ?? []),
    ...(bean.factory?.methods.map(({ owner, facts }) => ({ declaration: owner.declaration, method: facts })) ?? []),
  ];
}

function beansNamedIn(
  { dialect, registry }: SpringContext,
  declaration: Declaration,
  method: MethodFacts,
): BeanDefinition[] {
  const values = expressionsIn(method.body ?? [])
    .filter(({ expression }) => /^(literal|class-literal|name|member)$/.test(expression.kind))
    .map(({ expression }) => dialect.constant(expression, { declaration, method }))
    .filter(({ kind }) => kind !== 'unknown');
  const names = (value: Constant, bean: BeanDefinition): boolean => {
    const type = classOf(value);
    if (type) return bean.type !== undefined && dialect.types.isSubtype(bean.type, type);
    const text = textOf(value);
    return text !== undefined && (answersTo(bean, text) || bean.declaration?.binaryName === text);
  };
  return registry.definitions.filter((bean) => values.some((value) => names(value, bean)));
}
