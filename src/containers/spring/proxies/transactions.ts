import type { Note, Place } from '../../../model/place';
import { listed } from '../../../model/words';
import type { Annotation } from '../annotations/annotation';
import { matchesGlob } from '../aspects/fuzzy';
import { textsOf, UNREADABLE } from '../entryPoints/attributes';
import type { SpringContext } from '../registry/context';
import { splitNames, type XmlTag } from '../xml/tag';
import { enablingAnnotations } from './switches';

export interface Transaction {
  readonly propagation: string;
  readonly isolation: string;
  readonly readOnly: boolean;
  /** In seconds. */
  readonly timeout?: string;
  readonly rollbackFor: readonly string[];
  readonly noRollbackFor: readonly string[];
  readonly manager?: string;
  readonly place: Place;
}

const PROPAGATIONS = new Map(
  Object.entries({
    REQUIRED: "joins the caller's transaction, or starts one",
    REQUIRES_NEW: "suspends the caller's transaction and starts its own",
    NESTED: "sets a savepoint in the caller's transaction, or starts one",
    MANDATORY: "joins the caller's transaction, and fails without one",
    SUPPORTS: "joins the caller's transaction, or runs without one",
    NOT_SUPPORTED: "suspends the caller's transaction and runs without one",
    NEVER: 'fails inside a transaction',
  }),
);

/** From Spring's `@Transactional` or the standard one. */
export function annotatedTransaction(context: SpringContext, annotation: Annotation): Transaction {
  const isStandard = annotation.name !== '@Transactional';
  const exceptions = (classes: string, standard: string): string[] => [
    ...annotation.classes(classes, standard).map(({ simpleName }) => simpleName),
    ...annotation.strings(`${classes}ClassName`),
  ];
  const rollsBackAll = enablingAnnotations(context).some((each) => each.symbol('rollbackOn') === 'ALL_EXCEPTIONS');
  return {
    propagation: annotation.symbol(isStandard ? 'value' : 'propagation') ?? 'REQUIRED',
    isolation: annotation.symbol('isolation') ?? 'DEFAULT',
    readOnly: annotation.flag('readOnly', false),
    timeout: timeoutOf(textsOf(context, annotation, 'timeout', 'timeoutString')[0]),
    rollbackFor: [...exceptions('rollbackFor', 'rollbackOn'), ...(rollsBackAll ? ['Exception'] : [])],
    noRollbackFor: exceptions('noRollbackFor', 'dontRollbackOn'),
    manager: isStandard ? undefined : annotation.string('transactionManager', 'value'),
    place: annotation.place,
  };
}

/** From the `<tx:method>` that has the method's name, or else the longest pattern that fits it. */
export function declaredTransaction(advice: XmlTag, method: string): Transaction | undefined {
  const nameOf = (tag: XmlTag): string => tag.get('name') ?? '';
  const fitting = advice.descendants().filter((tag) => tag.name === 'method' && matchesGlob(nameOf(tag), method));
  const tag =
    fitting.find((each) => nameOf(each) === method) ?? fitting.sort((a, b) => nameOf(b).length - nameOf(a).length)[0];
  const exceptions = (name: string): string[] => splitNames(tag?.get(name)).map((each) => each.replace(/.*\./, ''));
  return (
    tag && {
      propagation: tag.get('propagation') ?? 'REQUIRED',
      isolation: tag.get('isolation') ?? 'DEFAULT',
      readOnly: tag.get('read-only') === 'true',
      timeout: timeoutOf(tag.get('timeout')),
      rollbackFor: exceptions('rollback-for'),
      noRollbackFor: exceptions('no-rollback-for'),
      manager: advice.get('transaction-manager'),
      place: tag.place,
    }
  );
}

/** The propagation, and whatever else differs from the defaults. */
export function transactionLabel({ propagation, isolation, readOnly, timeout }: Transaction): string {
  const settings = [
    propagation,
    isolation !== 'DEFAULT' && isolation,
    readOnly && 'read-only',
    timeout && `${timeout} s`,
  ];
  return ['transaction', ...settings.filter(Boolean)].join(' ');
}

export function transactionDetails(transaction: Transaction): Note[] {
  const { propagation, isolation, readOnly, timeout, rollbackFor, noRollbackFor, manager } = transaction;
  const coversChecked = rollbackFor.some((name) => name === 'Exception' || name === 'Throwable');
  const rollsBack = new Set([...rollbackFor, ...(coversChecked ? [] : ['RuntimeException']), 'Error']);
  const commits = [
    ...noRollbackFor,
    ...(coversChecked ? [] : [`${rollbackFor.length > 0 ? 'other ' : ''}checked exceptions`]),
  ];
  return [
    `propagation ${propagation}: ${PROPAGATIONS.get(propagation) ?? UNREADABLE}`,
    `isolation ${isolation}${isolation === 'DEFAULT' ? ": the database's own" : ''}`,
    `read-only: ${readOnly}`,
    `timeout: ${timeout ? `${timeout} s` : "the transaction manager's default"}`,
    `rolls back on ${listed([...rollsBack].filter((name) => !noRollbackFor.includes(name)))}`,
    ...(commits.length > 0 ? [`commits despite ${listed(commits)}`] : []),
    ...(manager ? [`transaction manager ${manager}`] : []),
  ].map((text) => ({ text }));
}

function timeoutOf(text: string | undefined): string | undefined {
  return text === '-1' ? undefined : text;
}
