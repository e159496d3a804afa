import type { PropertyEntry } from '../../model/jvmFacts';
import { rememberedBy } from '../memory/lifetimes';
import type { Workspace } from '../workspace';
import { folderOf, foldersUpFrom, joinPath } from './paths';

export interface LombokConfig {
  readonly copyableAnnotations: readonly string[];
  readonly fieldPrefixes: readonly string[];
  readonly defaultFinal: boolean;
  /** The nearest `lombok.config`. */
  readonly file?: string;
}

interface Instruction {
  /** In lower case, as Lombok compares them. */
  readonly key: string;
  readonly operator: '=' | '+=' | '-=' | 'clear';
  readonly value: string;
}

/** Each `lombok.config` from the file's folder upwards applies, the nearest last, until one stops the bubbling. */
export function lombokConfigOf(workspace: Workspace, file: string): LombokConfig {
  return configIn(workspace, folderOf(file));
}

const configIn = rememberedBy((workspace, start: string): LombokConfig => {
  const paths = foldersUpFrom(start).map((folder) => joinPath(folder, 'lombok.config'));
  const files = paths.filter((path) => workspace.has(path));
  const instructions: Instruction[] = [];
  for (const path of files) {
    const own = (workspace.facts(path, 'properties')?.documents.flat() ?? []).map(instructionOf);
    instructions.unshift(...own);
    if (valuesOf('config.stopbubbling', own).includes('true')) break;
  }
  return {
    copyableAnnotations: valuesOf('lombok.copyableannotations', instructions),
    fieldPrefixes: valuesOf('lombok.accessors.prefix', instructions),
    defaultFinal: valuesOf('lombok.fielddefaults.defaultfinal', instructions).includes('true'),
    file: files[0],
  };
});

/** Read as a property, `a += b` has the value `+= b`, and `a+=b` the key `a+`. */
function instructionOf({ key, value }: PropertyEntry): Instruction {
  if (key === 'clear') return { key: value.trim().toLowerCase(), operator: 'clear', value: '' };
  const sign = /[+-]$/.exec(key)?.[0] ?? /^[+-](?==)/.exec(value)?.[0];
  return {
    key: key.replace(/[+-]$/, '').toLowerCase(),
    operator: sign === '+' ? '+=' : sign === '-' ? '-=' : '=',
    value: value.replace(/^[+-]=/, '').trim(),
  };
}

function valuesOf(wanted: string, instructions: readonly Instruction[]): string[] {
  let values: string[] = [];
  for (const { operator, value } of instructions.filter(({ key }) => key === wanted)) {
    values = operator === '+=' || operator === '-=' ? values.filter((each) => each !== value) : [];
    if (operator === '+=' || operator === '=') values.push(value);
  }
  return values;
}
