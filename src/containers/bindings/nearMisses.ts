import { distance } from 'fastest-levenshtein';
import { memoize, uniqueBy } from '../../model/collections';
import type { NearMiss } from '../../model/graph';
import { placeKey } from '../../model/place';
import type { Declaration } from '../../model/types';
import type { TypeScriptLinker } from '../../workspace/linking/typescript';
import { isTestFile } from '../../workspace/linking/typescript/testFiles';
import { labelOf } from './beans';
import type { Binding, Request } from './binding';
import type { Injector } from './injector';
import type { Point, Wiring } from './wiring';

const MOST_OF_A_KIND = 3;

/** What would have served a point that gets nothing. `programs` are all those of the workspace. */
export function nearMissesOf(point: Point, wiring: Wiring, programs: readonly Wiring[]): NearMiss[] {
  const { request, asked } = point;
  const { token } = request;
  const { bound, boundTo } = wiring.dialect;
  const miss = (binding: Binding, rule: string, text: string, brief: string): NearMiss => ({
    label: labelOf(binding),
    reason: { rule, text, brief },
    place: binding.token.place,
  });
  const here = wiring
    .bindingsOf(token.key)
    .filter(({ injector, removal }) => !removal && !asked.lineage().includes(injector));
  const there = programs.flatMap((other) => (other === wiring ? [] : other.bindingsOf(token.key)));
  const misses = [
    ...here.map((binding) =>
      binding.injector.hypothetical
        ? miss(
            binding,
            'not-loaded',
            `is ${bound} in ${binding.origin}, which this container does not load`,
            'not loaded',
          )
        : miss(
            binding,
            'other-container',
            `is ${bound} in a container that this one does not see`,
            'in another container',
          ),
    ),
    ...there.map((binding) =>
      miss(binding, 'other-program', `is ${bound} in a file that this program does not load`, 'not loaded'),
    ),
    ...programs
      .flatMap(({ recording }) => recording.strays.get(token.key ?? '') ?? [])
      .map(({ place }) => ({
        label: token.text,
        reason: { rule: 'not-called', text: `is ${bound} in a function that nothing calls`, brief: 'never called' },
        place,
      })),
    ...lookalikesOf(request, asked).map((binding) =>
      binding.token.text === token.text
        ? miss(binding, 'other-token', `is ${boundTo} another token that is also called ${token.text}`, 'another token')
        : miss(binding, 'similar-token', `is ${boundTo} ${binding.token.text}`, `${boundTo} ${binding.token.text}`),
    ),
  ];
  const shown = uniqueBy(misses, ({ place }) => placeKey(place)).slice(0, MOST_OF_A_KIND);
  const classes =
    shown.length > 0 || point.selection.verdicts.length > 0
      ? []
      : classesFor(request, wiring.recording.evaluator.linker);
  const reason = { rule: 'not-bound', text: `fits, but is not ${boundTo} ${token.text}`, brief: `not ${bound}` };
  return [
    ...shown,
    ...classes
      .filter(({ facts }) => facts.name !== token.text || token.value.kind !== 'class')
      .map(({ facts, file }) => ({ label: facts.name, reason, place: { file, anchor: facts.nameAt } })),
  ];
}

/** Bindings whose token reads the same or nearly so, closest first. */
export function lookalikesOf({ token }: Request, asked: Injector): Binding[] {
  const text = token.text.toLowerCase();
  const tolerance = token.value.kind === 'literal' ? Math.min(2, text.length >> 2) : 0;
  const lengths = Array.from({ length: 2 * tolerance + 1 }, (_, index) => text.length - tolerance + index);
  return asked
    .lineage()
    .flatMap((injector) => lengths.flatMap((length) => bindingsByLength(injector)[length] ?? []))
    .map((binding) => ({ binding, distance: distance(binding.token.text.toLowerCase(), text) }))
    .filter((found) => found.distance <= tolerance && found.binding.token.key !== token.key)
    .sort((a, b) => a.distance - b.distance)
    .slice(0, MOST_OF_A_KIND)
    .map(({ binding }) => binding);
}

/** The workspace's classes that could be bound for a point: its token, or those of its declared type. */
export function classesFor({ token, site }: Request, linker: TypeScriptLinker): Declaration[] {
  const written =
    site?.variable.type && linker.resolveType(site.variable.type, { declaration: site.owner.declaration });
  const members = written?.kind === 'union' ? written.members : [written?.kind === 'array' ? written.element : written];
  const declared = members.flatMap((type) => (type?.kind === 'class' ? (type.declaration ?? []) : []));
  const types = new Set(token.value.kind === 'class' ? [token.value.declaration] : declared);
  const found: Declaration[] = [];
  for (const type of types) {
    const { kind, modifiers } = type.facts;
    const isOwn = type === site?.owner.declaration;
    if (kind === 'class' && !modifiers.includes('abstract') && !isOwn && !isTestFile(type.file)) found.push(type);
    else for (const subtype of linker.directSubtypesOf(type)) types.add(subtype);
    if (found.length === MOST_OF_A_KIND) break;
  }
  return found;
}

const bindingsByLength = memoize((injector: Injector): Binding[][] => {
  const lists: Binding[][] = [];
  for (const binding of injector.bindings)
    if (!binding.removal) (lists[binding.token.text.length] ??= []).push(binding);
  return lists;
});
