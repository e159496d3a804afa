import type { Random } from '../oracle/nest/random';
import { at, type Edit } from './patternEdits';

const LIST = /\b(?:imports|providers|controllers|exports|inject): \[/g;
const ENTRY = /(?<=\b(?:imports|providers|controllers|exports): \[(?:[^[\]{}]*,)?\s*)[\w.]+(?:\(\))?\s*(?:,|(?=\]))/g;
const PARAMETER = /(?<=constructor\((?:[^{}]*,)?\s*)(?:@\w+\([^()]*\)\s*)*[\w ]+: \w+\s*(?:,|(?=\)))/g;
const TOKEN = /(?<=(?:[iI]nject\w*|bind|to|toService|register\w*|resolve|get)\(|(?:provide|use\w+): )[\w.']+/g;

const ANYWHERE: Edit[] = [
  at(/constructor\(/g, (word, start) => `${start}added: ${word.startsWith("'") ? 'string' : word}, `),
  at(PARAMETER, () => ''),
  at(TOKEN, (word) => word),
  at(/(?<=\w: )[A-Z]\w+(?=[,);])/g, (word) => word),
  at(/^import .*\n/gm, () => ''),
  at(/^.+\n/gm, (_, line) => line + line),
  at(/^.+\n/gm, () => ''),
  at(/class (\w+) \{/g, (word, _, name) => `class ${name} extends ${word} {`),
  at(/class \w+ \{/g, (_, start) => `${start} static made = 1; onModuleInit() {} `),
];

export const NEST_EDITS: Edit[] = [
  ...ANYWHERE,
  at(/constructor\(/g, (word, start) => `${start}@Inject(${word}) given: unknown, `),
  at(/constructor\((?=[@\w])/g, (_, start) => `${start}@Optional() `),
  at(LIST, (word, start) => `${start}${word}, `),
  at(LIST, (word, start) => `${start}...(process.env.ON ? [${word}] : []), `),
  at(/\bproviders: \[/g, (word, start) => `${start}{ provide: ${word}, useValue: 1 }, `),
  at(/\bproviders: \[/g, (word, start) => `${start}{ provide: 'text', useExisting: ${word} }, `),
  at(ENTRY, () => ''),
  at(ENTRY, () => ''),
  at(/@Injectable\(\)/g, () => '@Injectable({ scope: Scope.REQUEST })'),
  at(/@Injectable\([^()]+\)/g, () => '@Injectable()'),
  at(/(@Global\(\)\s*)?@Module/g, (_, __, global) => (global ? '@Module' : '@Global() @Module')),
];

export const BINDING_EDITS: Edit[] = [
  ...ANYWHERE,
  at(/constructor\(/g, (word, start) => `${start}@inject(${word}) given: object, `),
  at(/@(inject|multiInject|injectAll)\(/g, (_, __, name) => (name === 'inject' ? '@multiInject(' : '@inject(')),
  at(/@(injectable|singleton)\(\)/g, (_, __, name) => (name === 'injectable' ? '@singleton()' : '@injectable()')),
  at(/@injectable\(\)/g, () => ''),
  at(/\.to\(\w+\)/g, (_, call) => `${call}.inSingletonScope()`),
];

/** Makes one edit of the kind that changes wiring, with the import that it needs. */
export function editWiring(files: Map<string, string>, edits: Edit[], random: Random): Map<string, string> {
  const sources = [...files].filter(([path]) => path.endsWith('.ts'));
  const words = sources.flatMap(([path, text]) =>
    Array.from(text.matchAll(/(?<=\b(?:class|const) )\w+|(?<=[(:] ?)'\w+'/g), ([word]) => ({ word, path })),
  );
  for (let tries = 0; tries < 50; tries++) {
    const [path, text] = random.pick(sources);
    const { word, path: home } = random.pick(words) ?? { word: "'none'", path };
    const edited = random.pick(edits)(text, random, word);
    if (edited === text) continue;
    const isKnown = word.startsWith("'") || new RegExp(`\\b${word}\\b`).test(text) || !edited.includes(word);
    const from = `./${'../'.repeat(path.split('/').length - 1)}${home.replace(/\.ts$/, '')}`;
    return new Map([[path, isKnown ? edited : `import { ${word} } from '${from}';\n${edited}`]]);
  }
  return new Map();
}
