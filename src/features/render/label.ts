import { printable } from '../exports/printable';

/** Text for a lens, a list or the status bar, where VS Code would draw `$(name)` as an icon. */
export function withoutIcons(text: string): string {
  return printable(text).replace(/\$\([\w~-]+\)/g, '\\$&');
}
