import type { Random } from '../oracle/nest/random';
import type { Files } from './history';
import { at, type Edit } from './patternEdits';

const CLASS = /(?<![\w.] *)(?:(?:public|export|abstract|static|final) )*(?:class|interface) \w+/g;
const BODY = /\b(?:class|interface) \w+[^{;]*\{/g;
const MEMBER = /(?<=[{;}]\s*)(?=(?:public |private )?(?:final )?[\w<>]+ \w+ ?[(;=])/g;
const PARAMETER = /(?<=[(,] ?)[A-Z][\w<>]* [a-z]\w*(?=[,)])/g;
const ANNOTATION = /@(?!interface)[\w.]+(?:\([^()]*\))?/g;

const SPRING = 'org.springframework';
const AUTOWIRED = `@${SPRING}.beans.factory.annotation.Autowired`;
const beanName = (word: string) => word[0].toLowerCase() + word.slice(1);
const qualifier = (word: string) => `@${SPRING}.beans.factory.annotation.Qualifier("${beanName(word)}")`;

const TRAITS = [
  ...['Primary', 'Fallback', 'Lazy', 'Scope("prototype")', 'Profile("other")'].map(
    (name) => `@${SPRING}.context.annotation.${name}`,
  ),
  `@${SPRING}.core.annotation.Order(1)`,
  `@${SPRING}.transaction.annotation.Transactional`,
  `@${SPRING}.scheduling.annotation.Async`,
];

const ANYWHERE: Edit[] = [
  at(ANNOTATION, () => ''),
  at(ANNOTATION, () => ''),
  at(/(?<![\w.])[A-Z]\w+/g, (word) => word),
  at(/(?<=["'])\w+(?=["'])/g, beanName),
  at(/^import .*\n/gm, () => ''),
  at(/^.+\n/gm, () => ''),
  at(/^.+\n/gm, (_, line) => line + line),
  at(/[;)}]/g, () => ''),
];

const JAVA: Edit[] = [
  ...ANYWHERE,
  ...TRAITS.flatMap((trait) => [CLASS, MEMBER].map((site) => at(site, (_, rest) => `${trait} ${rest}`))),
  ...[CLASS, MEMBER, PARAMETER].map((site) => at(site, (word, rest) => `${qualifier(word)} ${rest}`)),
  ...['@lombok.RequiredArgsConstructor', `@${SPRING}.stereotype.Component`].map((mark) =>
    at(CLASS, (_, rest) => `${mark} ${rest}`),
  ),
  ...[
    (word) => `${AUTOWIRED} ${word} added;`,
    (word) => `${AUTOWIRED}(required = false) java.util.List<${word}> all;`,
    (word) => `private final ${word} held;`,
    (word) => `@${SPRING}.context.annotation.Bean ${word} made() { return new ${word}(); }`,
    (word) => `@${SPRING}.test.context.bean.override.mockito.MockitoBean ${word} mock;`,
    (word) => `static class ${word} {}`,
    () => '@jakarta.annotation.PostConstruct void ready() {}',
    () => 'public void plain() {}',
  ].map((member) => at(BODY, (word, start) => `${start} ${member(word)} `)),
  ...['extends', 'implements'].map((keyword) =>
    at(/$/g, (word) => `\n@${SPRING}.stereotype.Service class Added ${keyword} ${word} {}\n`),
  ),
  at(/\breturn new \w+/g, (word) => `return new ${word}`),
  at(PARAMETER, (word, parameter) => `${word} extra, ${parameter}`),
  at(PARAMETER, (word) => `${word} ${beanName(word)}`),
  at(/\bclass \w+(?= \{)/g, (word, head) => `${head} extends ${word}`),
  at(/^package .*\n/gm, (_, line) => `${line}import java.util.UUID;\n`),
];

const TYPESCRIPT: Edit[] = [
  ...ANYWHERE,
  ...['@Primary()', '@Lazy()', '@Service()', '@Order(1)'].map((mark) => at(CLASS, (_, rest) => `${mark} ${rest}`)),
  at(BODY, (word, start) => `${start} @Autowired() added!: ${word}; `),
  at(/constructor\(/g, (word, start) => `${start}extra: ${word}, `),
];

const CONFIGURATION: Edit[] = [
  ...ANYWHERE,
  at(/\b(true|false)\b/g, (_, value) => String(value === 'false')),
  at(/(?<=[=:] ?)\w+$/gm, beanName),
];

/** Makes one edit of the kind that bears on a Spring container. */
export function editSpring(files: Files, random: Random): Files {
  const words = [...files.values()].flatMap((text) => text.match(/(?<=\b(?:class|interface) )[A-Z]\w*/g) ?? []);
  for (let tries = 0; tries < 50; tries++) {
    const [path, text] = random.pick([...files]);
    const edits = path.endsWith('.java') ? JAVA : path.endsWith('.ts') ? TYPESCRIPT : CONFIGURATION;
    const changed = random.pick(edits)(text, random, random.pick(words) ?? 'None');
    if (changed !== text) return new Map([[path, changed]]);
  }
  return new Map();
}
