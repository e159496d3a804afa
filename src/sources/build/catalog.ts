import { parse, TomlError } from 'smol-toml';
import type { CatalogFacts, Coordinates } from '../../model/buildFacts';
import type { Recorder } from '../format';

type Table = Readonly<Record<string, unknown>>;

export function readCatalog(text: string, recorder: Recorder): CatalogFacts {
  const catalog = parseToml(text, recorder);
  const versions = tableOf(catalog.versions);
  const aliases = new Map<string, readonly Coordinates[]>();
  for (const [alias, entry] of Object.entries(tableOf(catalog.libraries))) {
    const { module, group, name, version } = tableOf(entry);
    const parts = (stringOf(entry) ?? stringOf(module) ?? `${stringOf(group)}:${stringOf(name)}`).split(':');
    const library = {
      group: parts[0] ?? '',
      artifact: parts[1] ?? '',
      version: parts[2] ?? versionOf(version, versions),
    };
    aliases.set(accessorOf(alias), [library]);
  }
  for (const [alias, members] of Object.entries(tableOf(catalog.bundles))) {
    const libraries = [members].flat().flatMap((member) => aliases.get(accessorOf(String(member))) ?? []);
    aliases.set(`bundles.${accessorOf(alias)}`, libraries);
  }
  for (const [alias, entry] of Object.entries(tableOf(catalog.plugins))) {
    const [artifact = '', version] = (stringOf(entry) ?? stringOf(tableOf(entry).id) ?? '').split(':');
    const plugin = { group: '', artifact, version: version ?? versionOf(tableOf(entry).version, versions) };
    aliases.set(`plugins.${accessorOf(alias)}`, [plugin]);
  }
  return { kind: 'catalog', aliases: Object.fromEntries(aliases) };
}

function parseToml(text: string, recorder: Recorder): Table {
  try {
    return parse(text.replace(/^\ufeff/, ' '));
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    recorder.report('syntax-error', `line ${error.line} is not valid TOML`);
    return {};
  }
}

function versionOf(version: unknown, versions: Table): string | undefined {
  const reference = stringOf(tableOf(version).ref);
  const written = reference === undefined ? version : versions[reference];
  const { strictly, require, prefer } = tableOf(written);
  return stringOf(written) ?? stringOf(prefer ?? strictly ?? require);
}

function accessorOf(alias: string): string {
  return alias.replace(/[-_]/g, '.');
}

function tableOf(value: unknown): Table {
  return typeof value === 'object' && value !== null ? (value as Table) : {};
}

function stringOf(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}
