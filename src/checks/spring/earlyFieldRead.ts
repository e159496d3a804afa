import { perClass } from '../../containers/spring/dialect';
import { variableNamedBy } from '../../containers/spring/points/receivers';
import { outcomesOf } from '../../containers/spring/wiring';
import type { Expression } from '../../model/code';
import type { ClassFacts, MethodFacts } from '../../model/declarations';
import type { Declaration } from '../../model/types';
import { expressionsIn, type Visit } from '../../model/walk';
import { declares } from '../edits/uses';
import { toConstructorInjection } from './fixes/constructorInjection';
import { severityFor, springCheck, type SpringReport } from './springCheck';

interface Read {
  readonly expression: Expression;
  /** It surely runs, and takes a member of the field. */
  readonly isFatal: boolean;
}

/** Fields are injected after the constructor has returned, so until then they are null. */
export const earlyFieldRead = springCheck(({ outcomes, wiring }) =>
  outcomes
    .filter(({ point }) => point.kind === 'field')
    .flatMap(({ point }): SpringReport[] => {
      const declaration = !point.source?.variable.initializer && point.source?.declaration;
      const readsIn = point.owner.constructorChoice === 'detect' ? readsInDetected : readsInGiven;
      const read = declaration && readsIn(wiring.dialect, declaration).get(point.name);
      if (!declaration || !read) return [];
      const blank = declaration.language === 'java' ? 'null' : 'undefined';
      return [
        {
          code: 'early-field-read',
          // In TypeScript the read may be `?.`, or the decorator may install a getter.
          severity: read.isFatal && declaration.language === 'java' ? severityFor(point.owner) : 'warning',
          message: `${point.name} is still ${blank} here: fields are injected only after ${declaration.facts.name} has been constructed.`,
          place: { file: declaration.file, anchor: read.expression.at },
          points: [point.id],
          beans: [point.owner.id],
          related: [{ text: `${point.name}: injected later`, place: point.place }],
          fixes: (context) =>
            declaration.facts.constructors.length > 0
              ? toConstructorInjection(context, point.place, outcomesOf(wiring, point.owner))
              : [],
        },
      ];
    }),
);

const readsInDetected = perClass((_, declaration) => firstReads(declaration, true));
const readsInGiven = perClass((_, declaration) => firstReads(declaration, false));

/** By the name of the field. */
function firstReads({ facts, language }: Declaration, isDetected: boolean): Map<string, Read> {
  const initializers = facts.fields.flatMap(({ initializer, modifiers }) =>
    initializer && !modifiers.includes('static') ? [{ kind: 'expression' as const, value: initializer }] : [],
  );
  const constructor = runningConstructor(facts, isDetected);
  const [inInitializers, inBody] = [expressionsIn(initializers), expressionsIn(constructor?.body ?? [])];
  const reads = new Map<string, Read>();
  for (const { name } of inInitializers.length + inBody.length > 0 ? facts.fields : []) {
    const isHidden = constructor !== undefined && declares(constructor, name);
    const read =
      readAmong(inInitializers, name, language === 'java') ?? readAmong(inBody, name, language === 'java' && !isHidden);
    if (read) reads.set(name, read);
  }
  return reads;
}

/** Of several, only one that is marked or takes nothing is known to run. */
function runningConstructor({ constructors }: ClassFacts, isDetected: boolean): MethodFacts | undefined {
  if (constructors.length < 2) return constructors[0];
  const marked = constructors.filter(({ annotations }) =>
    annotations.some(({ name }) => /\b(Autowired|Inject)$/.test(name)),
  );
  if (!isDetected || marked.length > 1) return undefined;
  return marked[0] ?? constructors.find(({ parameters }) => parameters.length === 0);
}

function readAmong(visits: readonly Visit[], name: string, bareNameCounts: boolean): Read | undefined {
  const isField = (expression: Expression): boolean =>
    variableNamedBy(expression) === name && (expression.kind !== 'name' || bareNameCounts);
  let read: Read | undefined;
  for (const { expression, reach } of visits) {
    // A field that the constructor sets, or tests for null, is known not to be injected yet.
    if (expression.kind === 'binary' && /^[=!]=*$|^\?\?/.test(expression.operator) && isField(expression.left)) break;
    if (reach === 'callback') continue;
    if (expression.kind === 'member' && isField(expression.object) && reach === 'always') {
      return { expression: expression.object, isFatal: true };
    }
    if (isField(expression)) read ??= { expression, isFatal: false };
  }
  return read;
}
