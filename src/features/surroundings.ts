import { isDeepStrictEqual } from 'node:util';
import { getOrCreate, memoize } from '../model/collections';
import type { ClassFacts, Declared, VariableFacts } from '../model/declarations';
import type { Anchor, Place, Span } from '../model/place';
import type { Workspace } from '../workspace/workspace';

const START_TAG = /<[^\s<>/!?](?:[^<>"']|"[^<"]*"|'[^<']*')*>?/y;

/** The text that stands for what is declared at a place: its name, annotations and type, or its XML tag. */
export function surroundingsOf(workspace: Workspace, place: Place): Span[] {
  const span = workspace.spanOf(place);
  const file = workspace.file(place.file);
  if (file?.format.kind === 'xml') return xmlSurroundings(file.text, span);
  const facts = workspace.facts(place.file, 'java') ?? workspace.facts(place.file, 'typescript');
  const anchors = (facts && companionsIn(facts.classes).get(place.anchor)) ?? [];
  return [span, ...anchors.map((anchor) => workspace.spanOf({ file: place.file, anchor }))];
}

function xmlSurroundings(text: string, span: Span): Span[] {
  const start = text.lastIndexOf('<', span.start);
  START_TAG.lastIndex = Math.max(start, 0);
  const tag = START_TAG.exec(text)?.[0] ?? '';
  return [span, { start, end: start + tag.length }];
}

/** By the anchor of each declaration's name. */
const companionsIn = memoize((classes: readonly ClassFacts[]): ReadonlyMap<Anchor, Anchor[]> => {
  const companions = new Map<Anchor, Anchor[]>();
  function add({ nameAt, typeAt }: VariableFacts, { annotations }: Declared): void {
    getOrCreate(companions, nameAt, () => []).push(...annotations.map(({ at }) => at), ...(typeAt ? [typeAt] : []));
  }

  const pending = [...classes];
  for (const owner of pending) {
    pending.push(...owner.nested);
    const methods = [...owner.constructors, ...owner.methods];
    const parameters = methods.flatMap((method) => method.parameters);
    for (const declared of [owner, ...owner.fields, ...methods, ...parameters]) add(declared, declared);
    // A setter's annotations speak of its parameter, those of a factory method of its product.
    for (const method of methods) {
      const [only, ...others] = method.parameters;
      if (only && others.length === 0 && !isFactory(method)) add(only, method);
    }
    for (const parameter of owner.constructors.flatMap((constructor) => constructor.parameters)) {
      const field = owner.fields.find((candidate) => keeps(candidate, parameter));
      if (field) companions.get(parameter.nameAt)?.push(field.nameAt);
    }
  }
  return companions;
});

/** By convention a constructor stores a parameter in the plain field of the same name and type. */
function keeps(field: VariableFacts, { name, type }: VariableFacts): boolean {
  return field.name === name && field.annotations.length === 0 && isDeepStrictEqual(field.type, type);
}

function isFactory({ annotations }: Declared): boolean {
  return annotations.some(({ name }) => name.split('.').at(-1) === 'Bean');
}
