import type { Bean, LifecycleStep, Stereotype } from '../../model/graph';
import type { Note } from '../../model/place';
import { describeGuard, joined } from '../../workspace/values/choices';
import type { Provider } from './definitions';
import type { Member, ModuleNode, Wire } from './wiring/application';

export interface BeanState {
  readonly wires: readonly Wire[];
  readonly aliases: readonly Member[];
  /** Why it is built for each request, if it is. */
  readonly request?: Note;
  readonly isEager: boolean;
}

const ROLE_TRAITS: Partial<Record<Provider['role'], string>> = { enhancer: 'enhancer', middleware: 'middleware' };

export function isSameState(a: BeanState, b: BeanState): boolean {
  return (
    a.wires === b.wires &&
    a.aliases === b.aliases &&
    a.isEager === b.isEager &&
    a.request?.text === b.request?.text &&
    a.request?.place === b.request?.place
  );
}

export function beanOf(member: Member, id: string, { wires, aliases, request, isEager }: BeanState): Bean {
  const { provider } = member;
  const { cls, recipe, hooks = [], entryPoints = [] } = provider;
  const notes: Note[] = request ? [{ text: request.text, place: request.place }] : [];
  if (!isEager && hooks.length > 0) {
    notes.push({ text: 'Its lifecycle hooks never run, since it is not built at start-up.', place: hooks[0]?.place });
  }
  if (cls && !provider.bare) notes.push({ text: `Provided as ${provider.token.text}.`, place: provider.tokenAt });
  return Object.assign(declaredBean(member, id), {
    type: recipe === 'alias' ? wires[0]?.targets[0]?.provider.type : provider.type,
    aliases: aliases.map((alias) => alias.provider.token.text),
    scope: request && provider.scope === 'singleton' ? 'request' : provider.scope,
    lazy: request !== undefined || (!isEager && recipe !== 'alias'),
    lifecycle: [...creationOf(provider), ...(isEager ? hooks : [])],
    entryPoints: entryPoints.filter(({ kind }) => kind !== 'http' || provider.role === 'controller'),
    notes,
  });
}

export function replacedBeanOf(member: Member, id: string, by: Member): Bean {
  const text = `another entry for ${by.provider.token.text} in ${member.module.definition.name} wins`;
  return { ...declaredBean(member, id), conditions: [{ text, place: by.provider.listedAt, holds: false }] };
}

/** Listing one class twice leaves no loser to show. */
export function losersOf({ replaced }: ModuleNode): ModuleNode['replaced'] {
  return replaced.filter(({ member, by }) => !(member.provider.bare && by.provider.bare));
}

export function labelOf({ recipe, type, token }: Provider): string {
  return (recipe === 'class' && type) || token.text;
}

function declaredBean({ provider, module }: Member, id: string): Bean {
  const { token, type, scope, place, extent, role } = provider;
  const isShared = module.definition.global && module.exports.has(token.key) && role === 'provider';
  const trait = role === 'global-enhancer' ? token.text : isShared ? 'global' : ROLE_TRAITS[role];
  return {
    id,
    name: token.text,
    aliases: [],
    type,
    label: labelOf(provider),
    stereotype: stereotypeOf(provider),
    group: module.definition.name,
    scope,
    lazy: false,
    place,
    extent,
    traits: trait ? [trait] : [],
    conditions: joined(module.guards, provider.guards).map((guard) => ({ ...describeGuard(guard), holds: undefined })),
    lifecycle: [],
    entryPoints: [],
    notes: [],
  };
}

function stereotypeOf({ role, recipe, type, token }: Provider): Stereotype {
  if (role === 'controller') return 'controller';
  if (role === 'module') return 'configuration';
  if (recipe !== 'class' && recipe !== 'library') return recipe;
  if (/(Repository|Model)$/.test(type ?? token.text)) return 'repository';
  return role === 'provider' && recipe === 'class' ? 'service' : 'component';
}

function creationOf({ recipe, points, place }: Provider): LifecycleStep[] {
  if (recipe !== 'class' && recipe !== 'factory') return [];
  const fields = points.filter(({ kind }) => kind === 'field');
  return [
    { phase: 'create', text: recipe === 'class' ? 'constructor' : 'factory', place },
    ...fields.map((field): LifecycleStep => ({ phase: 'inject', text: `set ${field.name}`, place: field.place })),
  ];
}
