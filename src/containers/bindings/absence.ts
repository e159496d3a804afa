import type { Reason, Status } from '../../model/graph';
import type { Note } from '../../model/place';
import { libraryOf } from '../../workspace/values/tokens';
import type { Value } from '../../workspace/values/value';
import type { Dialect, Request, Token, Verdict } from './binding';
import type { Injector } from './injector';
import { isNeverUsed } from './programs';
import type { Recording, Stray } from './recording';
import type { Question, Selection } from './selection';

/** What a program as a whole leaves open. */
export interface Doubts {
  readonly recording: Recording;
  readonly others: readonly Recording[];
  /** What casts doubt on every token. */
  readonly anywhere: readonly Note[];
  readonly usedFiles: ReadonlySet<string>;
}

const MOST_NOTES = 3;

/** The part of `wiring.native.ts` that sets it apart from `wiring.ts`. */
const VARIANT = /\.[\w-]+(?=\.tsx?$)/;

/** The answer for a point whose token is itself the trouble. */
export function unaskable({ token, erased }: Request): Selection | undefined {
  if (erased) {
    const text = `Its type is recorded as ${erased.erased}, which names no bean.`;
    return answer('missing', { rule: 'erased-token', text, brief: 'no token' });
  }
  if (token.key !== undefined) return undefined;
  const cause = token.value.kind === 'unknown' ? token.value.cause : 'it is chosen at run time';
  const note = { text: `The token cannot be followed: ${cause}.`, place: token.value.place };
  return answer('unknown', { rule: 'unknown-token', text: note.text }, [note]);
}

/** The answer when no binding fits. It is `missing` only if no code that cannot be followed could supply one. */
export function absence(
  { request, asked }: Question,
  verdicts: readonly Verdict[],
  doubts: Doubts,
  dialect: Dialect,
): Selection {
  const { token } = request;
  const lineage = asked.lineage();
  const library = libraryOf(token.value);
  const libraries = isForgeable(token.value) ? lineage.flatMap((injector) => injector.libraries) : [];
  if (library && library.package !== 'global') {
    const text = `${token.text} belongs to ${library.package}, and nothing in the workspace supplies it.`;
    return { ...answer('external', { rule: 'library', text, brief: library.package }), verdicts };
  }
  if (doubts.recording.generated.includes(token.text)) {
    return answer('external', {
      rule: 'generated',
      text: `${token.text} is bound by generated start-up code.`,
      brief: 'generated',
    });
  }

  const notes = [...doubtsAbout(token, asked, doubts, dialect), ...libraries].slice(0, MOST_NOTES);
  const none = verdicts.some(({ reason }) => reason.rule === 'constraint')
    ? `No ${dialect.noun} of ${token.text} matches this point`
    : `${token.text} is not ${dialect.bound}`;
  const [status, reason]: [Status, Reason] =
    notes.length > 0
      ? ['unknown', { rule: 'unfollowed', text: `${none} in the code that can be followed.` }]
      : request.many && (request.optional || !dialect.needsOneOfMany)
        ? ['collection', { rule: 'all', text: `${none}, so the list is empty.` }]
        : request.optional
          ? ['absent', { rule: 'optional', text: `${none}, and the point is optional.` }]
          : ['missing', { rule: 'not-bound', text: `${none}.` }];
  return { status, reason, notes, verdicts };
}

/** The code that may bind a token although it could not be followed. */
export function doubtsAbout(
  token: Token,
  asked: Injector,
  { recording, others, anywhere, usedFiles }: Doubts,
  { bound }: Dialect,
): Note[] {
  const { computedImport, workspace } = recording;
  const strays = (owner: Recording): readonly Stray[] => owner.strays.get(token.key ?? '') ?? [];
  const stray = strays(recording).find(({ within }) => !within || !isNeverUsed(within, workspace));
  const variant = others.flatMap(strays).find(({ place }) => usedFiles.has(place.file.replace(VARIANT, '')));
  const isLoadable = computedImport && others.some((other) => other.supplies(token.key));
  return [
    ...(token.value.kind === 'unknown'
      ? [{ text: `The token cannot be followed: ${token.value.cause}.`, place: token.value.place }]
      : []),
    ...(stray ? [{ text: `It is ${bound} here, on a container that cannot be followed.`, place: stray.place }] : []),
    ...(variant && VARIANT.test(variant.place.file)
      ? [{ text: `It is ${bound} in a file that a build may put in place of another.`, place: variant.place }]
      : []),
    ...(isLoadable
      ? [{ text: `It is ${bound} in a file that may be loaded here, by a computed name.`, place: computedImport }]
      : []),
    ...asked.lineage().flatMap(({ gaps }) => gaps),
    ...anywhere,
  ];
}

/** A library can bind a string or a `Symbol.for` without being given it, but not a class or a plain symbol. */
function isForgeable(token: Value): boolean {
  return token.kind === 'literal' || (token.kind === 'symbol' && token.key.startsWith('for '));
}

function answer(status: Status, reason: Reason, notes: readonly Note[] = []): Selection {
  return { status, reason, notes, verdicts: [] };
}
