import type { Application } from './viewData';

/** Up to this many child containers are listed among the applications. */
const FEW_CHILDREN = 3;

export interface Sections<Listed> {
  readonly applications: readonly Listed[];
  /** What would crowd them out, under headings. */
  readonly others: readonly { readonly title: string; readonly members: readonly Listed[] }[];
}

/** How the application picker and the Beans view list the containers. */
export function sectionsOf<Listed extends Application>(all: readonly Listed[]): Sections<Listed> {
  const children = all.filter(({ isChild, isTest }) => isChild && !isTest);
  const setsChildrenApart = children.length > FEW_CHILDREN;
  return {
    applications: all.filter(({ isChild, isTest }) => !isTest && !(isChild && setsChildrenApart)),
    others: [
      { title: 'Child containers', members: setsChildrenApart ? children : [] },
      { title: 'Tests', members: all.filter(({ isTest }) => isTest) },
    ].filter(({ members }) => members.length > 0),
  };
}
