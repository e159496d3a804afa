import { compareText } from '../../../../model/collections';
import type { ClassType, Type } from '../../../../model/types';
import { erasedClass } from '../../../../workspace/linking/hierarchy';
import { Annotations } from '../../annotations/annotation';
import { constructorsOf } from '../../classes/constructors';
import { namedPoint, type PointSpec, typedPoint } from '../../points/point';
import type { SpringContext } from '../../registry/context';
import { settingOf } from '../state';
import { type Setter, setterFor } from './classes';
import type { BeanSpec } from './spec';

const SIMPLE_TYPE =
  /^java\.(?:lang\.(?:String|CharSequence|Class|Boolean|Character|Byte|Short|Integer|Long|Float|Double|Number|Enum)|math\.\w+|time\.(?!Clock|Duration|Period)\w+|sql\.(?:Date|Time|Timestamp)|util\.(?:Date|Locale|UUID|Currency|TimeZone|regex\.Pattern)|net\.(?:UR[IL]|InetAddress)|io\.File|nio\.(?:file\.Path|charset\.Charset))$/;

/** `no`, `byName`, `byType` or `constructor`. A child does not inherit it. */
export function autowireModeOf(
  { dialect }: SpringContext,
  { tag, block }: BeanSpec,
  type: ClassType | undefined,
): string {
  const mode = settingOf(tag, block, 'autowire') ?? 'no';
  if (mode !== 'autodetect') return mode;
  const constructors = type ? constructorsOf(dialect, type) : [];
  const hasImplicit = constructors.length === 0 && type?.declaration?.facts.modifiers.includes('public') !== false;
  const hasPlain = hasImplicit || constructors.some(({ isPublic, parameters }) => isPublic && parameters.length === 0);
  return hasPlain ? 'byType' : 'constructor';
}

/** The points of `byName` and `byType`: each writable property that is not set and not simple, alphabetically. */
export function autowiredProperties(
  spec: BeanSpec,
  mode: string,
  type: ClassType,
  setters: ReadonlyMap<string, Setter>,
): PointSpec[] {
  const { context, readsAnnotations } = spec.block.loader;
  const { place } = spec.tag;
  const explicit = new Set([...spec.properties.keys()].map((name) => setterFor(setters, name)));
  const supertypes = new Set(
    context.dialect.types.ancestry(type).types.map(({ simpleName }) => simpleName.toLowerCase()),
  );
  return [...setters.values()]
    .filter((setter) => !explicit.has(setter) && !supertypes.has(`${setter.property.toLowerCase()}aware`))
    .filter(({ annotations }) => !readsAnnotations || !annotations.has('@Autowired', '@Inject', '@Resource', '@Value'))
    .sort((a, b) => compareText(a.property, b.property))
    .flatMap(({ property, type: wanted, annotations }): PointSpec[] => {
      if (!wanted || isSimple(wanted)) return [];
      const target = erasedClass(wanted);
      if (mode === 'byName') {
        // A property that no bean is named after is worth showing only if its type is the project's own.
        const isOfNote = target?.declaration !== undefined || context.registry.lookUp(property).length > 0;
        const checked = wanted.kind === 'class' && !wanted.key.startsWith('java.') ? wanted : undefined;
        return isOfNote
          ? [
              {
                ...namedPoint('setter', property, place),
                type: checked,
                required: false,
              },
            ]
          : [];
      }
      if (target?.key === 'java.lang.Object' || (wanted.kind === 'variable' && !target)) return [];
      return [
        {
          ...typedPoint('setter', property, wanted, place),
          annotations: readsAnnotations ? annotations : Annotations.NONE,
          required: false,
        },
      ];
    });
}

function isSimple(type: Type): boolean {
  if (type.kind === 'array') return isSimple(type.element);
  const target = erasedClass(type);
  return type.kind === 'primitive' || target?.declaration?.facts.kind === 'enum' || SIMPLE_TYPE.test(target?.key ?? '');
}
