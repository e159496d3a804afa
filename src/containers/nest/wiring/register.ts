import { getOrCreate } from '../../../model/collections';
import { beyond, exclusive } from '../../../workspace/values/choices';
import type { Provider } from '../definitions';
import type { Member, ModuleNode } from './application';

/** Gives a module its members and exports. */
export function register({ definition, id, guards }: Pick<ModuleNode, 'definition' | 'id' | 'guards'>): ModuleNode {
  const module: ModuleNode = {
    definition,
    id,
    guards,
    members: [],
    providers: new Map(),
    exports: new Map(),
    replaced: [],
  };
  const slots = new Map<unknown, Member[]>();
  for (const provider of module.definition.providers) {
    const isInjectable = provider.role === 'provider' || provider.role === 'module';
    // Nest renames each APP_GUARD and its kin, so they never replace one another.
    const name = isInjectable ? provider.token.key : `as ${provider.role} ${provider.token.key}`;
    const key = provider.role === 'global-enhancer' ? provider : name;
    const rivals = withProvider(slots.get(key) ?? [], { provider, module, enhancers: [] });
    slots.set(key, rivals);
    if (isInjectable) module.providers.set(provider.token.key, rivals);
  }
  for (const rivals of slots.values()) module.members.push(...rivals.toReversed());
  addEnhancers(module);

  for (const { token, guards } of module.definition.exports) {
    const known = module.exports.get(token.key);
    if (!known || guards.length < known.length) module.exports.set(token.key, guards);
  }
  return module;
}

/** The last entry for a token replaces the earlier ones, except that a bare scoped class yields to them. */
function withProvider(earlier: Member[], added: Member): Member[] {
  if (earlier.length === 0) return [added];
  const { provider, module } = added;
  const isThereWith = (a: Provider, b: Provider): boolean => beyond(a.guards, b.guards).length === 0;
  const yields = provider.bare && provider.scope !== 'singleton';
  const keeper = earlier.find((other) => yields && isThereWith(other.provider, provider));
  if (keeper) {
    module.replaced.push({ member: added, by: keeper });
    return earlier;
  }
  const survivors = earlier.filter(
    (other) => exclusive(other.provider.guards, provider.guards) || !isThereWith(provider, other.provider),
  );
  for (const member of earlier) if (!survivors.includes(member)) module.replaced.push({ member, by: added });
  return [added, ...survivors];
}

/** A guard or the like is built once in each module whose classes name it, apart from any provider of that class. */
function addEnhancers(module: ModuleNode): void {
  const built = new Map<string, Member>();
  for (const host of module.members) {
    for (const provider of host.provider.enhancers ?? []) {
      const create = (): Member => ({ provider: { ...provider, guards: host.provider.guards }, module, enhancers: [] });
      host.enhancers.push({ member: getOrCreate(built, provider.token.key, create), place: provider.listedAt });
    }
  }
  module.members.push(...built.values());
}
