import type { Expression } from '../../../model/code';
import type { MethodFacts } from '../../../model/declarations';
import type { Note, Place } from '../../../model/place';
import type { Declaration } from '../../../model/types';
import { asMethodCall, callsIn, expressionsIn, type MethodCall, statementsIn } from '../../../model/walk';
import { javaLinker } from '../../../workspace/linking/java';
import type { Constant } from '../../../workspace/linking/linker';
import type { Workspace } from '../../../workspace/workspace';
import { classOf, textOf } from '../annotations/annotation';
import { registersBeans } from '../registry/opaqueCode';

/** Code that starts a container from annotated classes. */
export interface Launch {
  readonly isBoot: boolean;
  readonly launcher: Declaration;
  /** The launching method, if it registers beans itself. A launch holds no more of the code, so it outlives edits to it. */
  readonly registering?: MethodFacts;
  readonly classes: readonly Declaration[];
  readonly packages: readonly string[];
  /** The locations of XML files, which Boot takes as sources too. */
  readonly xml: readonly { readonly location: string; readonly place: Place }[];
  readonly properties: Readonly<Record<string, string>>;
  /** Set when some of what the container is given cannot be followed. */
  readonly gap?: Note;
}

const CONTEXT = /^AnnotationConfig(Reactive(Web)?(Server)?|ServletWeb(Server)?)?ApplicationContext$/;
const BOOT = /^SpringApplication(Builder)?$/;
const GIVES_CLASSES = /^(register|sources|parent|child|sibling|addPrimarySources|setSources)$/;

const COLLECTS = /^(of|asList|singleton(List)?)$/;

const PROPERTY_OF_CALL: Readonly<Record<string, string>> = {
  setActiveProfiles: 'spring.profiles.active',
  addActiveProfile: 'spring.profiles.active',
  setDefaultProfiles: 'spring.profiles.default',
  setAdditionalProfiles: 'spring.profiles.include',
  profiles: 'spring.profiles.include',
  setAllowCircularReferences: 'spring.main.allow-circular-references',
  allowCircularReferences: 'spring.main.allow-circular-references',
  setAllowBeanDefinitionOverriding: 'spring.main.allow-bean-definition-overriding',
  setLazyInitialization: 'spring.main.lazy-initialization',
  lazyInitialization: 'spring.main.lazy-initialization',
};

export function launchesIn(workspace: Workspace, launcher: Declaration): Launch[] {
  return [...launcher.facts.constructors, ...launcher.facts.methods].flatMap((method) => {
    const starts = expressionsIn(method.body ?? []).flatMap(({ expression }) => startOf(expression) ?? []);
    return starts.map((start) => describe(workspace, launcher, method, start, starts.length === 1));
  });
}

interface Start {
  readonly expression: Expression;
  readonly isBoot: boolean;
  readonly args: readonly Expression[];
}

function startOf(expression: Expression): Start | undefined {
  if (expression.kind === 'new' && expression.type?.kind === 'named') {
    const name = expression.type.name.replace(/.*\./, '');
    const isBoot = BOOT.test(name);
    return isBoot || CONTEXT.test(name) ? { expression, isBoot, args: expression.args } : undefined;
  }
  const call = asMethodCall(expression);
  const isRun =
    call?.name === 'run' &&
    call.receiver !== undefined &&
    'name' in call.receiver &&
    call.receiver.name === 'SpringApplication';
  return isRun ? { expression, isBoot: true, args: call.args.slice(0, 1) } : undefined;
}

function describe(
  workspace: Workspace,
  launcher: Declaration,
  method: MethodFacts,
  start: Start,
  isAlone: boolean,
): Launch {
  const place = { file: launcher.file, anchor: start.expression.at };
  const valuesOf = (args: readonly Expression[]): Constant[] =>
    args
      .map((arg) => javaLinker(workspace).constant(arg, { declaration: launcher, method }))
      .flatMap((value) => (value.kind === 'array' ? value.items : [value]));
  const calls = callsIn(method.body ?? []).filter((call) => isAlone || isOn(call, start, method));
  const argsOf = (names: RegExp): Expression[] =>
    calls.flatMap(({ name, args, receiver }) => (receiver && names.test(name) ? args : []));
  const given = valuesOf([...start.args, ...argsOf(GIVES_CLASSES).flatMap(itemsOf), ...argsOf(/^scan$/)]);
  const sources = given.flatMap((value) => (value.kind === 'literal' ? (textOf(value) ?? []) : []));
  const xml = sources.filter((source) => start.isBoot && source.endsWith('.xml'));
  const types = start.isBoot
    ? sources
        .filter((source) => !xml.includes(source))
        .map((name) => javaLinker(workspace).findType(name, launcher.file))
    : [];
  const isOpen = given.some(({ kind }) => kind === 'unknown') || argsOf(/^setParent$/).length > 0;

  const properties: Record<string, string> = {};
  for (const { name, args } of calls) {
    const key = Object.hasOwn(PROPERTY_OF_CALL, name) ? PROPERTY_OF_CALL[name] : undefined;
    if (!key && name !== 'setProperty') continue;
    const texts = valuesOf(args).flatMap((value) => (value.kind === 'literal' ? (textOf(value) ?? []) : []));
    const [first, second] = texts;
    if (key && first)
      properties[key] = [...(name === 'addActiveProfile' && properties[key] ? [properties[key]] : []), ...texts].join(
        ',',
      );
    else if (first && second && texts.length === args.length) properties[first] = second;
  }
  return {
    isBoot: start.isBoot,
    launcher,
    registering: registersBeans(method) ? method : undefined,
    classes: [...given.map(classOf), ...types].flatMap((type) => type?.declaration ?? []),
    packages: start.isBoot ? [] : sources,
    xml: xml.map((location) => ({ location, place })),
    properties,
    gap: isOpen
      ? { text: `${launcher.facts.name} gives the container classes or a parent that cannot be followed`, place }
      : undefined,
  };
}

/** The items of `Set.of(…)`, `new HashSet<>(asList(…))` and the like; anything else stands for itself. */
function itemsOf(expression: Expression): readonly Expression[] {
  if (expression.kind === 'new' && expression.args.length === 1) return expression.args.flatMap(itemsOf);
  const call = asMethodCall(expression);
  return call && COLLECTS.test(call.name) ? call.args : [expression];
}

/** Whether a chain of calls begins at the new container, or at the variable that holds it. */
function isOn(call: MethodCall, start: Start, method: MethodFacts): boolean {
  const origin = originOf(call);
  const variable = origin?.kind === 'name' ? origin.name : undefined;
  const holds = statementsIn(method.body ?? []).some(
    (s) => s.kind === 'variable' && s.value === start.expression && s.binding.name === variable,
  );
  return origin === start.expression || holds;
}

/** What a chain of calls starts from. */
export function originOf(call: MethodCall): Expression | undefined {
  let origin = call.receiver;
  for (let inner = origin && asMethodCall(origin); inner; inner = origin && asMethodCall(origin))
    origin = inner.receiver;
  return origin;
}
