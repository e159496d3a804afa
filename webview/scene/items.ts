import type { Member } from './model';

/** One box of the drawing. */
export type Item = NodeItem | GroupItem | EntryItem;

interface ItemBase {
  readonly id: string;
  readonly label: string;
  /** The nodes that it stands for. */
  readonly members: readonly Member[];
}

export interface NodeItem extends ItemBase, Member {
  readonly kind: 'node';
}

/** A package, a module, or a run of them: a card while closed, a frame around its children while open. */
export interface GroupItem extends ItemBase {
  readonly kind: 'group';
  /** The full name. */
  readonly path: string;
  readonly children: () => readonly Item[];
}

/** The entry point in focus. */
export interface EntryItem extends ItemBase {
  readonly kind: 'entry';
  readonly bean: string;
}

export function nodeItem(member: Member): NodeItem {
  return { kind: 'node', id: member.node.id, label: member.node.label, members: [member], ...member };
}

/** The ids of the groups that hold a node, outermost first. */
export function groupsAround(items: readonly Item[], position: number): string[] {
  const holder = items.find(({ members }) => members.some((member) => member.position === position));
  return holder?.kind === 'group' ? [holder.id, ...groupsAround(holder.children(), position)] : [];
}
