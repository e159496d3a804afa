import type { VariableFacts } from '../../../model/declarations';
import { encloses, occurrences } from '../../edits/code';
import type { Site } from '../../edits/site';
import { countOutsideUses, isParameterProperty, type Use, usesOf } from '../../edits/uses';
import type { Draft } from './draft';

/** A type to put around that of a point, and what becomes of the code that uses it. */
export interface Wrapper {
  declare(variable: VariableFacts, type: string): void;
  /** False for a use that it cannot adapt. */
  adapt(use: Use, reference: string, isDuringInjection: boolean): boolean;
}

/** Changes the type of the draft's point and of the field that keeps it, and adapts their uses. */
export function retype(draft: Draft, wrapper: Wrapper): boolean {
  const { site, workspace } = draft;
  const { owner, method, variable } = site;
  if (variable?.typeAt === undefined || variable.initializer || sharesType(site, variable)) return false;
  const type = draft.textAt(variable.typeAt);

  const uses = usesOf(workspace, site);
  const stores = uses.flatMap((use) => {
    const field = method && owner.fields.find(({ name }) => name === use.storedIn);
    const canFollow = field?.typeAt !== undefined && draft.textAt(field.typeAt) === type && !sharesType(site, field);
    return canFollow && !field.initializer ? [{ use, field }] : [];
  });
  const adapt = (use: Use, isDuringInjection: boolean): void => {
    const reference = draft.text.slice(use.start, use.end);
    if (use.role === 'assigned' || !wrapper.adapt(use, reference, isDuringInjection)) draft.usesLeft++;
  };
  const injecting = method && draft.spanOf(method.at);
  const isInjecting = (use: Use): boolean => injecting !== undefined && encloses(injecting, use);

  wrapper.declare(variable, type);
  for (const use of uses) if (!stores.some((store) => store.use === use)) adapt(use, isInjecting(use));
  for (const field of new Set(stores.map((store) => store.field))) {
    wrapper.declare(field, type);
    const fieldUses = usesOf(workspace, { ...site, method: undefined, variable: field, declared: field });
    for (const use of fieldUses) if (use.role !== 'assigned' || !isInjecting(use)) adapt(use, isInjecting(use));
    draft.usesLeft += countOutsideUses(workspace, site, field);
  }
  if (!method || isParameterProperty(site)) draft.usesLeft += countOutsideUses(workspace, site, variable);
  const isConstructed = method ? owner.constructors.includes(method) : !draft.find(variable, ...INJECTING);
  if (isConstructed) draft.usesLeft += countOutsideUses(workspace, site, owner);
  else if (method) draft.usesLeft += countOutsideUses(workspace, site, method);
  return true;
}

export const INJECTING = ['Autowired', 'Inject', 'Resource'];

/** A call becomes a loop over all. */
export function listWrapper(draft: Draft): Wrapper {
  const element = draft.site.variable?.typeAt === undefined ? '' : draft.textAt(draft.site.variable.typeAt);
  const taken = (name: string): boolean => occurrences(draft.code(), name).length > 0;
  const each = ['each', 'bean', 'one'].find((name) => !taken(name)) ?? 'eachBean';
  return {
    declare: (variable, type) =>
      setType(draft, variable, draft.isJava ? `${draft.typeName('List')}<${type}>` : arrayOf(type)),
    adapt(use, reference) {
      if (use.statementStart === undefined) return false;
      const loop = draft.isJava ? `for (${element} ${each} : ${reference})` : `for (const ${each} of ${reference})`;
      const lead = draft.text.slice(use.statementStart, use.start);
      draft.replace({ start: use.statementStart, end: use.end }, `${loop} ${lead}${each}`);
      return true;
    },
  };
}

/** Each use asks anew. One during injection would ask too early, which is what the provider is to avoid. */
export function providerWrapper(draft: Draft): Wrapper {
  return {
    declare: (variable, type) => setType(draft, variable, `${draft.typeName('ObjectProvider')}<${type}>`),
    adapt(use, _, isDuringInjection) {
      if (!isDuringInjection) draft.insert(use.end, '.getObject()');
      return !isDuringInjection;
    },
  };
}

/** A call is skipped when the bean is absent. */
export function javaOptionalWrapper(draft: Draft): Wrapper {
  return {
    declare: (variable, type) => setType(draft, variable, `${draft.typeName('Optional')}<${type}>`),
    adapt(use, reference) {
      // An `if` in a bare body would capture the `else` that follows.
      if (use.statementStart !== undefined && !use.isBareBody)
        draft.replace(use, `if (${reference}.isPresent()) ${reference}.get()`);
      else draft.insert(use.end, use.role === 'receiver' ? '.get()' : '.orElse(null)');
      return true;
    },
  };
}

export function typeScriptOptionalWrapper(draft: Draft): Wrapper {
  return {
    declare(variable, type) {
      const { end } = draft.spanOf(variable.nameAt);
      const parameters = draft.site.method?.parameters ?? [];
      // No required parameter may follow one with a question mark.
      if (parameters.includes(variable) && parameters.at(-1) !== variable)
        setType(draft, variable, `${type} | undefined`);
      else if (!variable.optional) draft.replace({ start: end, end: draft.text[end] === '!' ? end + 1 : end }, '?');
    },
    adapt(use) {
      if (use.statementStart !== undefined) draft.insert(use.end, '?');
      return use.statementStart !== undefined || draft.text.startsWith('?.', use.end);
    },
  };
}

function setType(draft: Draft, { typeAt }: VariableFacts, type: string): void {
  if (typeAt !== undefined) draft.replace(draft.spanOf(typeAt), type);
}

function arrayOf(type: string): string {
  return type.includes('|') ? `(${type})[]` : `${type}[]`;
}

/** Java's `Mailer first, second;`. */
function sharesType({ owner }: Site, variable: VariableFacts): boolean {
  return owner.fields.some(
    (other) => other !== variable && other.typeAt === variable.typeAt && other.name !== variable.name,
  );
}
