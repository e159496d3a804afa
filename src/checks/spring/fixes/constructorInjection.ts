import type { Outcome } from '../../../containers/spring/resolution/outcome';
import type { AnnotationFacts, VariableFacts } from '../../../model/declarations';
import type { Place, Span } from '../../../model/place';
import type { Fix } from '../../check';
import { encloses } from '../../edits/code';
import { lineEndAt, lineStartAt } from '../../edits/text';
import { countOutsideUses, declares, type Use, usesOf } from '../../edits/uses';
import { addJavaConstructor, constructorText, extendConstructor, layoutOf } from './constructors';
import { type Draft, fixAt, type FixContext } from './draft';
import { letLombokCopy } from './lombok';

interface Field {
  readonly facts: VariableFacts;
  readonly injector: AnnotationFacts;
  /** The annotations that bear on what is injected, each with the name of its type. */
  readonly carried: readonly { readonly written: AnnotationFacts; readonly type: string }[];
  readonly canBeFinal: boolean;
}

/** Converts the class of the field at `place`. `outcomes` are those of its bean. */
export function toConstructorInjection(context: FixContext, place: Place, outcomes: readonly Outcome[]): Fix[] {
  return fixAt(context, place, (draft) => {
    const { owner, variable } = draft.site;
    const fields = owner.fields.flatMap((facts) => convertible(draft, facts, outcomes));
    if (owner.constructors.length > 1 || !fields.some(({ facts }) => facts === variable)) return undefined;
    if (owner.constructors.some((constructor) => fields.some(({ facts }) => declares(constructor, facts.name))))
      return undefined;
    if (!(draft.isJava ? convertJava(draft, fields) : convertTypeScript(draft, fields))) return undefined;
    draft.usesLeft += countOutsideUses(draft.workspace, draft.site, owner);
    return `Convert ${owner.name} to constructor injection`;
  });
}

/** An optional Java field stays: `required = false` has no exact counterpart on a constructor. */
function convertible(draft: Draft, facts: VariableFacts, outcomes: readonly Outcome[]): Field[] {
  const { file, owner } = draft.site;
  const outcome = outcomes.find(({ point }) => point.place.file === file && point.place.anchor === facts.nameAt);
  const injector = draft.find(facts, 'Autowired', 'Inject');
  const isShared = owner.fields.some((other) => other !== facts && other.typeAt === facts.typeAt);
  if (!outcome || !injector || facts.typeAt === undefined || facts.initializer || isShared) return [];
  if (facts.name.startsWith('#') || (draft.isJava && injector.args.length > 0 && !outcome.point.required)) return [];

  const bearing = [
    ...outcome.request.qualifiers,
    ...outcome.point.annotations.direct.filter(({ type }) => /^(Lazy|Nullable)$/.test(type.simpleName)),
  ];
  const carried = facts.annotations.flatMap((written) => {
    const annotation = bearing.some(({ place }) => place.anchor === written.at)
      ? outcome.point.annotations.direct.find(({ place }) => place.anchor === written.at)
      : undefined;
    return annotation ? [{ written, type: annotation.type.key }] : [];
  });
  return [{ facts, injector, carried, canBeFinal: canBeFinal(draft, facts) }];
}

/** Not if anything sets it, or may; nor in Java if another field's initializer names it. */
function canBeFinal(draft: Draft, field: VariableFacts): boolean {
  const site = { ...draft.site, variable: field, declared: field };
  const initializers = site.owner.fields.flatMap(({ initializer }) =>
    initializer && draft.isJava ? [draft.spanOf(initializer.at)] : [],
  );
  const forbids = (use: Use): boolean => use.role === 'assigned' || initializers.some((span) => encloses(span, use));
  const hasSetter = [field, site.owner].some((declared) => draft.find(declared, 'Setter'));
  const isReachable = !field.modifiers.includes('private') && countOutsideUses(draft.workspace, site, field) > 0;
  return !hasSetter && !isReachable && !usesOf(draft.workspace, site).some(forbids);
}

function convertJava(draft: Draft, fields: readonly Field[]): boolean {
  const { owner } = draft.site;
  const [constructor] = owner.constructors;
  if (draft.find(owner, 'NoArgsConstructor', 'AllArgsConstructor', 'Builder', 'Value')) return false;
  const isGenerated =
    draft.find(owner, 'RequiredArgsConstructor') ?? (constructor ? undefined : draft.find(owner, 'Data'));
  if (isGenerated && (constructor || fields.some(({ canBeFinal }) => !canBeFinal))) return false;
  if (constructor?.parameters.some(({ at }) => draft.textAt(at).includes('...'))) return false;

  for (const { facts, injector, carried, canBeFinal } of fields) {
    const moved = isGenerated ? [] : carried.map(({ written }) => written);
    const dropped = facts.annotations.filter((written) => written === injector || moved.includes(written));
    draft.remove(...dropped.map(({ at }) => draft.spanOf(at)));
    if (canBeFinal && !facts.modifiers.includes('final'))
      draft.insert(draft.spanOf(facts.typeAt ?? facts.nameAt).start, 'final ');
  }
  const parameters = fields.map(({ facts, carried }) =>
    [...carried.map(({ written }) => draft.textAt(written.at)), draft.textAt(facts.typeAt ?? 0), facts.name].join(' '),
  );
  const body = fields.map(({ facts: { name } }) => `this.${name} = ${name};`);
  if (isGenerated)
    letLombokCopy(
      draft,
      fields.flatMap(({ carried }) => carried.map(({ type }) => type)).filter((type) => !type.endsWith('Nullable')),
    );
  else if (constructor) extendConstructor(draft, constructor, parameters, body);
  else addJavaConstructor(draft, undefined, parameters, body);
  return true;
}

/** Each field becomes a parameter property. */
function convertTypeScript(draft: Draft, fields: readonly Field[]): boolean {
  const { owner } = draft.site;
  const [constructor] = owner.constructors;
  const takesMore = constructor?.parameters.every(
    ({ optional, at }) => !optional && !draft.textAt(at).startsWith('...'),
  );
  const hasOthers = fields.some(({ facts, injector, carried }) =>
    facts.annotations.some((written) => written !== injector && !carried.some((each) => each.written === written)),
  );
  if (hasOthers || (constructor ? !takesMore : owner.superclass)) return false;

  const decorators = fields.map(({ facts, injector }) =>
    facts.annotations.filter((written) => written !== injector || written.args.length > 0),
  );
  if (decorators.some((list) => list.length > 0) && !draft.words.decoratesParameters()) return false;
  const declarations = fields.map(({ facts, canBeFinal }, index) => {
    const access = facts.modifiers.filter((modifier) => modifier === 'private' || modifier === 'protected');
    const modifiers = canBeFinal ? [...access, 'readonly'] : access.length > 0 ? access : ['public'];
    const type = draft.textAt(facts.typeAt ?? 0) + (facts.optional ? ' | undefined' : '');
    return [
      ...(decorators[index] ?? []).map(({ at }) => draft.textAt(at)),
      ...modifiers,
      `${facts.name}: ${type}`,
    ].join(' ');
  });

  const spans = fields.map(({ facts }) => withComments(draft, facts));
  const { indent, unit, lineEnd } = layoutOf(draft);
  const parameters = declarations.map((declaration, index) => {
    const comments = draft.text.slice(spans[index]?.start, draft.spanOf(fields[index]?.facts.at ?? 0).start);
    return comments.replaceAll(lineEnd + indent, lineEnd + indent + unit) + declaration;
  });
  const last = constructor ? undefined : spans.pop();
  draft.removeMembers(spans);
  if (constructor) extendConstructor(draft, constructor, parameters, []);
  else if (last) draft.replace(last, constructorText(draft, 'constructor', parameters, []));
  return true;
}

/** A member together with the comment lines directly above it. */
function withComments(draft: Draft, { at }: VariableFacts): Span {
  const span = draft.spanOf(at);
  let { start } = span;
  for (let line = lineStartAt(draft.text, start); line > 0;) {
    line = lineStartAt(draft.text, line - (draft.text[line - 2] === '\r' ? 2 : 1));
    const text = draft.text.slice(line, lineEndAt(draft.text, line));
    if (text.trim() === '' || draft.code().slice(line, span.start).trim() !== '') break;
    start = line + text.search(/\S/);
  }
  return { start, end: span.end };
}
