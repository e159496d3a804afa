import { distance } from 'fastest-levenshtein';
import { getOrCreate, lazy, memoize, uniqueBy } from '../../../model/collections';
import type { Reason } from '../../../model/graph';
import type { Declaration } from '../../../model/types';
import type { Evaluator } from '../../../workspace/values/evaluator';
import type { Point, Token } from '../definitions';
import type { Reading } from '../reading/reading';
import type { Application, Lookalike, Member, ModuleNode } from './application';
import { joinedIndex } from './joinedIndex';

const MOST_LOOKALIKES = 3;
const MOST_TYPOS = 2;

/** A module's providers and controllers, by each of their types and by the plain text of their token. */
const indexesIn = memoize(({ keeper, evaluator }: Reading) =>
  keeper.sweptTable({
    fileOf: ({ definition }: ModuleNode) => definition.place.file,
    compute(module) {
      const index = new Map<Declaration | string, Member[]>();
      for (const member of module.members.filter(mayBeMeant)) {
        for (const key of [plain(member.provider.token.text), ...typesOf(member, evaluator)])
          getOrCreate(index, key, () => []).push(member);
      }
      return index;
    },
  }),
);

const namedIn = memoize(({ members }: ModuleNode) =>
  members.filter((member) => mayBeMeant(member) && member.provider.token.value.kind === 'literal'),
);

/** Finds what a failing point was probably meant to get, registered under another token. */
export class Lookalikes {
  private readonly named = lazy(() => this.application.modules.flatMap(namedIn));
  private readonly byTypeOrText = lazy(() =>
    joinedIndex(this.application.modules.map(indexesIn(this.application.reading))),
  );

  constructor(private readonly application: Application) {}

  /** `token` is absent where the point has none. */
  of(consumer: Member, point: Point, token?: Token): Lookalike[] {
    const under = (key: Declaration | string | undefined): readonly Member[] => (key ? this.byTypeOrText()(key) : []);
    const misspelt =
      token?.value.kind === 'literal' && token.text.length > 2 * MOST_TYPOS
        ? this.named().filter(({ provider }) => distance(provider.token.text, token.text) <= MOST_TYPOS)
        : [];
    const others = [
      ...under(point.type?.declaration),
      ...under(plain(token?.text ?? point.type?.text ?? point.name)),
      ...misspelt,
    ]
      .filter((member) => member !== consumer)
      .filter(({ provider }) => provider.role === 'controller' || provider.token.key !== token?.key);
    return uniqueBy(others, ({ provider }) => provider.token.key)
      .slice(0, MOST_LOOKALIKES)
      .map((member) => ({ member, reason: whyNot(member, token) }));
  }
}

function mayBeMeant({ provider: { role } }: Member): boolean {
  return role === 'provider' || role === 'controller';
}

function typesOf({ provider: { cls } }: Member, { classes, linker }: Evaluator): Declaration[] {
  return (cls ? classes.lineageOf(cls).classes : []).flatMap(({ declaration }) => [
    declaration,
    ...declaration.facts.interfaces.flatMap((written) => {
      const type = linker.resolveType(written, { declaration });
      return (type.kind === 'class' && type.declaration) || [];
    }),
  ]);
}

/** `MAIL_OPTIONS`, `mailOptions` and `MailOptions` alike. */
function plain(text: string): string {
  return text.toLowerCase().replace(/[^a-z0-9]/g, '');
}

function whyNot({ provider, module }: Member, wanted: Token | undefined): Reason {
  const { token, role } = provider;
  if (role === 'controller') {
    return { rule: 'controller', text: 'it is a controller, and those cannot be injected', brief: 'a controller' };
  }
  const kind = { class: 'class', symbol: 'symbol', literal: 'string' }[token.value.kind as string] ?? 'token';
  const which = token.text === wanted?.text && token.value.kind === wanted.value.kind ? 'another' : 'the';
  const text = `${module.definition.name} provides it under ${which} ${kind} ${token.text}`;
  return { rule: 'other-token', text, brief: 'has another token' };
}
