import { sameItems } from '../../../model/alike';
import type { Declaration } from '../../../model/types';
import { filesWhere } from '../../../workspace/memory/lifetimes';
import { textMatches } from '../../textMatches';
import type { Annotation } from '../annotations/annotation';
import { javaCatalog } from '../classes/catalog';
import { decapitalize } from '../classes/members';
import { typedPoint } from '../points/point';
import { perDialect } from '../dialect';
import type { SpringContext } from '../registry/context';
import { within } from '../registry/packages';
import { registerGenerated } from './generatedBean';
import { mayCall } from './mapStructUses';

export const MAPSTRUCT_MAPPER = 'org.mapstruct.Mapper';

const mappersOf = perDialect(
  (dialect) =>
    javaCatalog(dialect.workspace).filter((declaration) => dialect.annotations.of(declaration).has(MAPSTRUCT_MAPPER)),
  sameItems,
);

/** MapStruct writes a component beside each mapper, which a scan of that package then finds. */
export function registerMapStructMappers(context: SpringContext, packages: readonly string[]): void {
  const { dialect } = context;
  for (const declaration of within(context, packages, mappersOf(dialect))) {
    const mapper = dialect.annotations.of(declaration).find(MAPSTRUCT_MAPPER);
    if (!mapper || !makesComponent(context, mapper, declaration)) continue;
    const className = (mapper.string('implementationName') ?? '<CLASS_NAME>Impl').replace(
      '<CLASS_NAME>',
      declaration.facts.name,
    );
    const points = mapper.items('uses').flatMap((used) =>
      used.kind === 'class' && used.type.kind === 'class' && mayCall(dialect, declaration, used.type)
        ? [
            {
              ...typedPoint('field', decapitalize(used.type.simpleName), used.type, {
                file: declaration.file,
                anchor: used.at,
              }),
              required: false,
              isUncertain: true,
            },
          ]
        : [],
    );
    registerGenerated(context, declaration, 'MapStruct', [], {
      name: decapitalize(className),
      stereotype: 'component',
      points,
      conditions: [],
    });
  }
}

/** The build files that make components the default. */
const COMPONENT_BUILDS = (['maven', 'gradle'] as const).map((kind) =>
  filesWhere(kind, textMatches(/defaultComponentModel\W{1,6}(spring|jsr330|jakarta)/)),
);

function makesComponent({ dialect }: SpringContext, mapper: Annotation, declaration: Declaration): boolean {
  const shared = mapper.classes('config')[0]?.declaration;
  const model =
    mapper.symbol('componentModel') ??
    (shared && dialect.annotations.of(shared).find('org.mapstruct.MapperConfig')?.symbol('componentModel'));
  if (model) return /^(spring|jsr330|jakarta)$/i.test(model);
  // A shared configuration from a library is nearly always there to choose Spring.
  const isConfiguredByLibrary = mapper.classes('config').length > 0 && !shared;
  return (
    isConfiguredByLibrary ||
    COMPONENT_BUILDS.flatMap((builds) => builds(dialect.workspace)).some((build) =>
      declaration.file.startsWith(build.slice(0, build.lastIndexOf('/') + 1)),
    )
  );
}
