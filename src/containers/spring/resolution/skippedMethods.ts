import { erasedClass } from '../../../workspace/linking/hierarchy';
import type { Executable } from '../classes/constructors';
import { dropped, keptBy, type Outcome } from './outcome';
import { because, verdict } from './reasons';

/** At its first missing argument an `@Autowired(required = false)` method is given up, and the rest are not resolved. */
export function withSkippedMethods(outcomes: readonly Outcome[]): readonly Outcome[] {
  const stops = new Map<Executable | undefined, { readonly index: number; readonly name: string }>();
  outcomes.forEach((outcome, index) => {
    const { source, name } = outcome.point;
    if (stopsMethod(outcome) && !stops.has(source?.executable)) stops.set(source?.executable, { index, name });
  });
  if (stops.size === 0) return outcomes;
  return outcomes.map((outcome, index): Outcome => {
    const stop = stops.get(outcome.point.source?.executable);
    if (!stop || outcome.status === 'absent') return outcome;
    const reason = because.methodSkipped(stop.name);
    // The earlier arguments have been resolved, and their beans created, by then.
    if (index < stop.index)
      return { ...outcome, notes: [...(outcome.notes ?? []), { text: reason.text, place: outcome.point.place }] };
    return {
      ...outcome,
      status: 'absent',
      beans: [],
      reason,
      verdicts: [
        ...keptBy(outcome).map((bean) => dropped(bean, verdict.methodSkipped)),
        ...outcome.verdicts.filter(({ kept }) => !kept),
      ],
      notes: [],
    };
  });
}

function stopsMethod({ status, request, point: { kind, type, source } }: Outcome): boolean {
  return (
    status === 'absent' &&
    kind === 'setter' &&
    source?.declaration.language === 'java' &&
    source.executable?.annotations.find('@Autowired')?.flag('required', true) === false &&
    // These arrive as an empty wrapper, not as null.
    !request.deferred &&
    (type && erasedClass(type))?.key !== 'java.util.Optional'
  );
}
