import type { Bean, LifecycleStep, Stereotype } from '../../model/graph';
import type { Note } from '../../model/place';
import { listed } from '../../model/words';
import { tokenText } from '../../workspace/values/tokens';
import { type Binding, classOf, type Dialect } from './binding';
import type { Injector } from './injector';
import { describeDoubt, describeOrigin } from './selection';
import type { Node } from './wiring';
import { folderOf } from '../../workspace/modules/paths';

const ROLES: readonly (readonly [RegExp, Stereotype])[] = [
  [/Controller$/, 'controller'],
  [/(Repository|Repo|Dao)(Impl)?$/, 'repository'],
  [/(Service|UseCase)(Impl)?$/, 'service'],
];

/** The class for what the container builds, and otherwise the token. */
export function labelOf(binding: Binding): string {
  const name = binding.constraint?.name?.text;
  return (binding.kind === 'class' ? typeOf(binding) : undefined) ?? binding.token.text + (name ? `(${name})` : '');
}

/** The class that arrives, where source tells. */
export function typeOf({ kind, source, result }: Binding): string | undefined {
  if (kind === 'class') return source.key === undefined ? undefined : source.text;
  const value = kind === 'value' ? source.value : kind === 'computed' ? result : undefined;
  if (value?.kind === 'call' && value.isNew) return tokenText(value.callee);
  return value?.kind === 'object' && value.instanceOf ? tokenText(value.instanceOf) : undefined;
}

/** `node` is absent for a binding that was removed before anything asked for it. */
export function beanOf(id: string, binding: Binding, node: Node | undefined, dialect: Dialect): Bean {
  const built = classOf(binding);
  const place = built?.place ?? binding.token.place;
  const { removal } = binding;
  return {
    id,
    name: binding.token.text,
    aliases: [],
    type: typeOf(binding),
    label: labelOf(binding),
    stereotype: stereotypeOf(binding),
    group: folderOf(place.file),
    scope: binding.scope,
    lazy: binding.kind !== 'value',
    place,
    extent: built?.scope.placeOf(built.declaration.facts.at) ?? binding.extent,
    traits: binding.constraint ? [binding.constraint.text] : [],
    conditions: [
      ...binding.guards.map((guard) => ({ ...describeDoubt(guard), holds: undefined })),
      ...(removal && !node ? [{ text: `It ${removal.text}`, place: removal.place, holds: false }] : []),
    ],
    lifecycle: node ? lifecycleOf(node) : [],
    entryPoints: binding.entryPoints ?? [],
    notes: notesOn(binding, node, dialect),
  };
}

/** Stands for the code that calls the container directly, since every point needs a bean that asks. */
export function callerBean(id: string, name: string, { place }: Injector): Bean {
  const none = { aliases: [], traits: [], conditions: [], lifecycle: [], entryPoints: [] };
  const notes = [{ text: 'The container itself. Its points are the look-ups that the code makes directly.' }];
  const group = folderOf(place.file);
  return {
    ...none,
    id,
    name,
    label: name,
    stereotype: 'configuration',
    group,
    scope: 'singleton',
    lazy: false,
    place,
    extent: place,
    notes,
  };
}

function stereotypeOf({ kind, source }: Binding): Stereotype {
  if (kind === 'class') return ROLES.find(([pattern]) => pattern.test(source.text))?.[1] ?? 'component';
  return kind === 'value' || kind === 'alias' ? kind : 'factory';
}

function lifecycleOf({ binding, blueprint }: Node): LifecycleStep[] {
  const { kind, source } = binding;
  const fields = blueprint?.requests.filter((request) => request.kind !== 'constructor') ?? [];
  const steps: LifecycleStep[] = [];
  if (kind === 'class') steps.push({ phase: 'create', text: `new ${source.text}`, place: source.value.place });
  if (kind === 'computed' || kind === 'factory')
    steps.push({ phase: 'create', text: 'its function runs', place: source.place });
  if (fields[0])
    steps.push({ phase: 'inject', text: `sets ${listed(fields.map(({ name }) => name))}`, place: fields[0].place });
  const hooks = [...(blueprint?.hooks ?? []), ...binding.hooks];
  // The container's handlers run after the bean's own on the way in, and ahead of them on the way out.
  return [
    ...steps,
    ...(['init', 'start', 'stop', 'destroy'] as const).flatMap((phase) => hooks.filter((hook) => hook.phase === phase)),
  ];
}

function notesOn(binding: Binding, node: Node | undefined, { bound, boundTo }: Dialect): Note[] {
  const { token, origin, implicit, injector } = binding;
  const source = `It is ${boundTo} ${token.text}${origin ? ` ${describeOrigin(origin)}` : ''}.`;
  return [
    implicit
      ? { text: `Not ${bound}: the container builds it when it is asked for.` }
      : { text: source, place: token.place },
    ...(node && node.context !== injector
      ? [{ text: "A parent's bean, as it is built when this container is asked." }]
      : []),
  ];
}
