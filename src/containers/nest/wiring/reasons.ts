import { memoize } from '../../../model/collections';
import type { Reason } from '../../../model/graph';
import { listed } from '../../../model/words';
import type { Hit, ModuleNode, Route, Unseen } from './application';

const LONGEST_PATH = 6;

/** The path by which a provider is found, such as "exported by MailModule, imported through SharedModule". */
export function pathOf({ member, route }: Hit): Reason {
  return route ? pathAlong(route) : pathWithin(member.module);
}

// Many points share a path, and so its words.
const pathWithin = memoize(({ definition }: ModuleNode): Reason => ({
  rule: 'own-module',
  text: `provided by ${definition.name} itself`,
}));

const pathAlong = memoize((route: Route): Reason => {
  const { name } = route.module.definition;
  const brief = `from ${name}`;
  const passers = listed(passersOf(route), 'and', LONGEST_PATH);
  if (route.isGlobal) {
    const text = passers
      ? `exported by ${name}, passed on globally through ${passers}`
      : `exported by ${name}, which is global`;
    return { rule: 'global', text, brief };
  }
  return passers
    ? { rule: 're-exported', text: `exported by ${name}, imported through ${passers}`, brief }
    : { rule: 'imported', text: `exported by ${name}`, brief };
});

/** Why a module cannot see a provider. The text is a clause that starts with the module that has it. */
export function whyUnseen(unseen: Unseen, from: ModuleNode): Reason {
  const { definition, isExported, isVisible, module, method } = unseen;
  const owner = method ? `${definition.name}.${method}()` : definition.name;
  const consumer = from.definition.name;
  if (isVisible) {
    return {
      rule: 'not-exported',
      text: `${owner} provides it without exporting it`,
      brief: `not exported by ${owner}`,
    };
  }
  const brief = `${owner} is not imported`;
  if (method && from.definition.classKey === definition.classKey) {
    return {
      rule: 'not-imported',
      text: `${owner} provides it, but here that module is imported without the call`,
      brief,
    };
  }
  if (!isExported) {
    const text = `${owner} provides it, but neither exports it nor is imported by ${consumer}`;
    return { rule: 'not-imported', text, brief };
  }
  const importer = definition.global && !module ? 'nothing imports' : `${consumer} does not import`;
  return { rule: 'not-imported', text: `${owner} exports it, but ${importer} that module`, brief };
}

export const asSentence = memoize((reason: Reason): Reason => {
  return { ...reason, text: `${reason.text.charAt(0).toUpperCase()}${reason.text.slice(1)}.` };
});

/** Nearest to the consumer first. */
function passersOf(route: Route): string[] {
  const names: string[] = [];
  for (let step = route.through; step; step = step.through) names.push(step.module.definition.name);
  return names.reverse();
}
