import { distance } from 'fastest-levenshtein';
import { getOrCreate, lazy, uniqueBy } from '../../../model/collections';
import type { Reason } from '../../../model/graph';
import type { Declaration } from '../../../model/types';
import type { Point, Token } from '../definitions';
import type { Application, Lookalike, Member } from './application';

const MOST_LOOKALIKES = 3;
const MOST_TYPOS = 2;

/** Finds what a failing point was probably meant to get, registered under another token. */
export class Lookalikes {
  private readonly members = lazy(() =>
    this.application.modules
      .flatMap(({ members }) => members)
      .filter(({ provider }) => provider.role === 'provider' || provider.role === 'controller'),
  );
  private readonly named = lazy(() => this.members().filter(({ provider }) => provider.token.value.kind === 'literal'));
  private readonly byTypeOrText = lazy(() => {
    const index = new Map<Declaration | string, Member[]>();
    for (const member of this.members()) {
      for (const key of [plain(member.provider.token.text), ...this.typesOf(member)])
        getOrCreate(index, key, () => []).push(member);
    }
    return index;
  });

  constructor(private readonly application: Application) {}

  /** `token` is absent where the point has none. */
  of(consumer: Member, point: Point, token?: Token): Lookalike[] {
    const under = (key: Declaration | string | undefined): Member[] => (key && this.byTypeOrText().get(key)) || [];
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

  private typesOf({ provider: { cls } }: Member): Declaration[] {
    const { classes, linker } = this.application.reading.evaluator;
    return (cls ? classes.lineageOf(cls).classes : []).flatMap(({ declaration }) => [
      declaration,
      ...declaration.facts.interfaces.flatMap((written) => {
        const type = linker.resolveType(written, { declaration });
        return (type.kind === 'class' && type.declaration) || [];
      }),
    ]);
  }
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
