import type { CodeLens, CodeLensParams, Command, ExecuteCommandParams, Location } from 'vscode-languageserver';
import { printable } from '../features/exports/printable';
import { lensesIn } from '../features/lenses';
import type { Lens } from '../features/lenses/lens';
import { withoutIcons } from '../features/render/label';
import { guarded, type ServerContext } from './context';
import { COMMANDS, type GraphTarget } from './protocol';
import type { EditorSettings } from './settings';
import { type Source, sourceOf } from './source';

export function registerLenses(context: ServerContext, settings: EditorSettings): void {
  const { connection, options } = context;

  async function lenses({ textDocument }: CodeLensParams): Promise<CodeLens[]> {
    const source = await sourceOf(context, textDocument);
    if (!source) return [];
    // The editor reports a switch that was never touched as on, so only "off" can count, from either side.
    const inEditor = (await settings.of(source.folder.uri)).lenses;
    const kinds = new Set([...inEditor].filter((kind) => source.snapshot.settings.lenses?.[kind] !== false));
    return lensesIn(source.snapshot, source.file.path, kinds)
      .filter(({ kind }) => options.extension || kind !== 'graph')
      .map((lens) => ({
        range: source.locate(lens.place).range,
        command: options.extension ? extensionCommand(source, lens) : portableCommand(source, lens),
      }));
  }

  async function open(params: ExecuteCommandParams): Promise<void> {
    const [target] = (params.arguments ?? []) as (Location | undefined)[];
    if (target) await connection.window.showDocument({ uri: target.uri, selection: target.range, takeFocus: true });
  }

  connection.onCodeLens(guarded(context, 'Listing lenses', [], lenses));
  connection.onExecuteCommand(guarded(context, 'Following a lens', undefined, open));
}

function extensionCommand({ locate }: Source, { title, place, action }: Lens): Command {
  const origin = locate(place);
  const command = { title: withoutIcons(title), command: COMMANDS[action.kind] };
  if (action.kind === 'graph') {
    return { ...command, arguments: [{ uri: origin.uri, bean: action.bean } satisfies GraphTarget] };
  }
  return { ...command, arguments: 'places' in action ? [origin, action.places.map(locate)] : [origin] };
}

/** Other editors have no commands of ours, so the server opens the first place itself. */
function portableCommand({ locate }: Source, { title, place, action }: Lens): Command {
  const target = 'places' in action ? action.places[0] : undefined;
  return { title: printable(title), command: COMMANDS.open, arguments: [locate(target ?? place)] };
}
