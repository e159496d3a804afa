import type { ValueInjection } from '../../../model/graph';
import type { Note, Place } from '../../../model/place';
import { isStatic } from '../classes/members';
import { looksSecret, masked } from '../environment/secrets';
import type { SpringContext } from '../registry/context';
import { type BeanDefinition, objectTypeOf } from '../registry/definition';
import type { ValueSpec } from './variables';

export function valueOf(
  context: SpringContext,
  bean: BeanDefinition,
  { name, place, annotation }: ValueSpec,
): ValueInjection {
  const written = annotation.string('value') ?? '';
  // TypeScript libraries often take the bare key.
  const isBareKey =
    context.application.language === 'typescript' && /^[\w.-]+$/.test(written) && context.environment.property(written);
  return configuredValue(context, bean, name, place, isBareKey ? `\${${written}}` : written);
}

/** What a text with placeholders comes to. A secret is masked in the result and in the text's own default. */
export function configuredValue(
  { environment }: SpringContext,
  bean: BeanDefinition,
  name: string,
  place: Place,
  text: string,
): ValueInjection {
  const { value, missing, sources } = environment.resolve(text);
  const keys = [
    name,
    ...sources.map(({ key }) => key),
    ...Array.from(text.matchAll(/\$\{([^:{}]+)/g), ([, key = '']) => key),
  ];
  // A property that only spells part of another's key gives none of the value.
  const inKeys = Array.from(text.matchAll(/\$\{[^:{}]*\$\{([^:{}]+)/g), ([, key]) => key);
  const key = keys.find((candidate) => !inKeys.includes(candidate) && looksSecret(candidate, value ?? '')) ?? name;
  const hide = (secret: string): string => masked(key, secret);
  const notes: Note[] = [
    ...sources.flatMap((source) => (source.place ? [{ text: source.key, place: source.place }] : [])),
    ...missing.map((absent) => ({ text: `${absent} is set in no file of the project` })),
  ];
  return {
    bean: bean.id,
    name,
    place,
    expression: text.includes('${') ? text.replace(/(?<=\$\{[^:{}]+:)[^{}]+/g, hide) : hide(text),
    value: value === undefined || value.includes('#{') ? undefined : hide(value),
    sources: notes,
  };
}

/** The fields of a `@ConfigurationProperties` bean that the project's files set. */
export function boundValues(context: SpringContext, bean: BeanDefinition): ValueInjection[] {
  const binding = bean.annotations.find('@ConfigurationProperties');
  const type = objectTypeOf(bean);
  if (!binding || !type) return [];
  const prefix = binding.string('prefix', 'value');
  return context.dialect.types.superclasses(type).flatMap(({ declaration }) =>
    declaration.facts.fields.flatMap((field): ValueInjection[] => {
      if (isStatic(field)) return [];
      const key = [prefix, field.name.replace(/(?<=[a-z\d])[A-Z]/g, '-$&').toLowerCase()].filter(Boolean).join('.');
      const place = { file: declaration.file, anchor: field.nameAt };
      if (context.environment.property(key)) return [configuredValue(context, bean, field.name, place, `\${${key}}`)];
      const sources = context.environment
        .propertiesUnder(key)
        .map((property) => ({ text: property.key, place: property.place }));
      return sources.length > 0 ? [{ bean: bean.id, name: field.name, place, expression: `${key}.*`, sources }] : [];
    }),
  );
}
