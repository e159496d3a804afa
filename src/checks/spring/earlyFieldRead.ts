import type { Point } from '../../containers/spring/points/point';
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
  outcomes.flatMap(({ point }): SpringReport[] => {
    const declaration = point.kind === 'field' && !point.source?.variable.initializer && point.source?.declaration;
    const read = declaration && firstRead(point, declaration);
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

function firstRead({ name, owner }: Point, { facts, language }: Declaration): Read | undefined {
  const initializers = facts.fields.flatMap(({ initializer, modifiers }) =>
    initializer && !modifiers.includes('static') ? [{ kind: 'expression' as const, value: initializer }] : [],
  );
  const constructor = runningConstructor(facts, owner.constructorChoice === 'detect');
  const body = constructor?.body ?? [];
  if (initializers.length + body.length === 0) return undefined;
  const isHidden = constructor !== undefined && declares(constructor, name);
  return (
    readAmong(expressionsIn(initializers), name, language === 'java') ??
    readAmong(expressionsIn(body), name, language === 'java' && !isHidden)
  );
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
