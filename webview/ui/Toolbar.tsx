import { ChevronDown, Download, Layers, LocateFixed, Tags } from 'lucide';
import type { JSX } from 'preact';
import { FORMATS, type PictureFormat, TEXT_FORMATS } from '../../src/features/graph/messages';
import { sectionsOf } from '../../src/features/graph/sections';
import type { Application } from '../../src/features/graph/viewData';
import { summaryOf } from '../../src/features/graph/wording';
import { toggled } from '../state';
import { usePage } from './context';
import { Icon, IconButton, Segments } from './controls';
import { FilterMenu } from './FilterMenu';
import { Choice, ChoiceGroup, Menu } from './Menu';
import { Search } from './Search';

const TABS = [
  ['graph', 'Graph'],
  ['order', 'Order'],
] as const;

export function Toolbar(): JSX.Element {
  const { state, model, actions } = usePage();
  const { aspects } = state.filters;
  return (
    <header class="toolbar">
      <div class="pickers">
        <ApplicationPicker />
        <ProfilePicker />
      </div>
      <Search />
      <div class="tools">
        <Segments label="View" options={TABS} value={state.tab} onChange={(tab) => actions.showTab(tab)} />
        <FilterMenu />
        {(aspects || model.view.edges.some(({ kind }) => kind === 'advice')) && (
          <IconButton
            icon={Layers}
            label="Aspects"
            isOn={aspects}
            onClick={() => actions.filter({ aspects: !aspects })}
          />
        )}
        {actions.isEditor && (
          <IconButton
            icon={LocateFixed}
            label="Follow the cursor"
            isOn={state.follow}
            onClick={() => actions.follow(!state.follow)}
          />
        )}
        <ExportMenu />
      </div>
    </header>
  );
}

function ApplicationPicker(): JSX.Element {
  const { state, model, actions } = usePage();
  const { applications = [] } = state;
  const shown = model.view.application;
  if (applications.length < 2) return <h1 title={shown.name}>{shown.name}</h1>;

  const choiceOf = (application: Application): JSX.Element => (
    <Choice
      text={application.name}
      detail={summaryOf(application)}
      isOn={application.id === shown.id}
      onChoose={() => actions.post({ type: 'load', application: application.id })}
    />
  );
  const sections = sectionsOf(applications);
  return (
    <Menu
      label={`Application: ${shown.name}`}
      face={[<strong class="name">{shown.name}</strong>, <Icon of={ChevronDown} tone="caret" />]}
    >
      {() => (
        <>
          {sections.applications.map(choiceOf)}
          {sections.others.map(({ title, members }) => (
            <ChoiceGroup title={title}>{members.map(choiceOf)}</ChoiceGroup>
          ))}
        </>
      )}
    </Menu>
  );
}

function ProfilePicker(): JSX.Element | null {
  const { model, actions } = usePage();
  const { active = [], defined = [] } = model.view.profiles ?? {};
  if (defined.length === 0) return null;
  const names = active.join(', ') || 'no profile';
  const face = [<Icon of={Tags} />, <span class="name">{names}</span>];
  if (!actions.isEditor)
    return (
      <span class="tool fixed" title="Active profiles">
        {face}
      </span>
    );

  const choose = (profiles?: readonly string[]): void => actions.post({ type: 'setProfiles', profiles });
  // Spring activates "default" only while no other profile is.
  const chosen = active.filter((profile) => profile !== 'default');
  return (
    <Menu label={`Profiles: ${names}`} face={[face, <Icon of={ChevronDown} tone="caret" />]}>
      {() => (
        <>
          <ChoiceGroup title="Active profiles">
            {[...new Set([...defined, ...chosen])]
              .filter((profile) => profile !== 'default')
              .map((profile) => (
                <Choice
                  key={profile}
                  text={profile}
                  isOn={chosen.includes(profile)}
                  isOneOfMany
                  onChoose={() => choose(toggled(chosen, profile))}
                />
              ))}
          </ChoiceGroup>
          <div class="choices">
            <Choice text="Use the project’s own profiles" onChoose={() => choose()} />
          </div>
        </>
      )}
    </Menu>
  );
}

function ExportMenu(): JSX.Element {
  const { actions, canvas } = usePage();
  async function savePicture(format: PictureFormat): Promise<void> {
    const base64 = await canvas.current?.picture(format);
    if (base64) actions.post({ type: 'savePicture', format, base64 });
  }
  return (
    <Menu label="Export" face={<Icon of={Download} />}>
      {() => (
        <>
          <ChoiceGroup title="This view">
            {(['svg', 'png'] as const).map((format) => (
              <Choice text={FORMATS[format].title} onChoose={() => void savePicture(format)} />
            ))}
          </ChoiceGroup>
          {actions.isEditor && (
            <ChoiceGroup title="All beans">
              {TEXT_FORMATS.map((format) => (
                <Choice text={FORMATS[format].title} onChoose={() => actions.post({ type: 'export', format })} />
              ))}
            </ChoiceGroup>
          )}
        </>
      )}
    </Menu>
  );
}
