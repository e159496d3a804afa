import { ListFilter } from 'lucide';
import type { JSX } from 'preact';
import type { BeanNode } from '../../src/features/graph/viewData';
import { groupBy } from '../../src/model/collections';
import { STEREOTYPE_ICONS } from '../icons';
import { MOST_ON_REQUEST } from '../scene/scene';
import { type Filters, narrowingCount, toggled } from '../state';
import { usePage } from './context';
import { Icon } from './controls';
import { Choice, ChoiceGroup, Menu } from './Menu';

export function FilterMenu(): JSX.Element {
  const { state } = usePage();
  return (
    <Menu label="Filter" face={<Icon of={ListFilter} />} isOn={narrowingCount(state.filters) > 0}>
      {() => <FilterChoices />}
    </Menu>
  );
}

function FilterChoices(): JSX.Element {
  const { state, model, scene, actions } = usePage();
  const { filters } = state;
  const beans = model.beans.filter((bean) => !bean.inactive);
  const libraryTypes = model.view.nodes.filter(({ kind }) => kind === 'external').length;
  const isGrouped = scene.items.some(({ kind }) => kind === 'group');

  const choice = (text: string, isOn: boolean, patch: Partial<Filters>, detail?: number): JSX.Element => (
    <Choice key={text} text={text} detail={detail} isOn={isOn} isOneOfMany onChoose={() => actions.filter(patch)} />
  );
  const only = (text: string, value: Filters['only'], test: (bean: BeanNode) => unknown): JSX.Element =>
    choice(
      text,
      filters.only === value,
      { only: filters.only === value ? undefined : value },
      beans.filter(test).length,
    );

  return (
    <>
      <ChoiceGroup title="Only">
        {only('Beans with problems', 'problems', (bean) => bean.mark)}
        {only('Beans that nothing reaches', 'unreached', (bean) => bean.unreached)}
      </ChoiceGroup>
      <ChoiceGroup title="Stereotype">
        {tally(beans, (bean) => bean.stereotype).map(([stereotype, amount]) => (
          <Choice
            key={stereotype}
            text={stereotype}
            detail={amount}
            icon={STEREOTYPE_ICONS[stereotype]}
            tone={`tone-${stereotype}`}
            isOn={filters.stereotypes.includes(stereotype)}
            isOneOfMany
            onChoose={() => actions.filter({ stereotypes: toggled(filters.stereotypes, stereotype) })}
          />
        ))}
      </ChoiceGroup>
      <ChoiceGroup title="Scope">
        {tally(beans, (bean) => bean.scope).map(([scope, amount]) =>
          choice(scope, filters.scopes.includes(scope), { scopes: toggled(filters.scopes, scope) }, amount),
        )}
      </ChoiceGroup>
      <ChoiceGroup title="Show">
        {choice('External beans and open points', filters.external, { external: !filters.external }, libraryTypes)}
        {choice('Inactive beans', filters.inactive, { inactive: !filters.inactive }, model.beans.length - beans.length)}
        {choice('Every connection', filters.allLinks, { allLinks: !filters.allLinks })}
        {scene.subject.kind === 'overview' &&
          scene.members.length <= MOST_ON_REQUEST &&
          choice(`Grouped by ${model.view.groupWord}`, filters.grouped ?? isGrouped, {
            grouped: !(filters.grouped ?? isGrouped),
          })}
      </ChoiceGroup>
    </>
  );
}

/** The most frequent first. */
function tally<Key>(beans: readonly BeanNode[], keyOf: (bean: BeanNode) => Key): [Key, number][] {
  return [...groupBy(beans, keyOf)].map(([key, some]): [Key, number] => [key, some.length]).sort((a, b) => b[1] - a[1]);
}
