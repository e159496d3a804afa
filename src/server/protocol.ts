// What the extension and the server say to each other beyond the Language Server Protocol.

export const METHODS = {
  /** A notification with a `FolderStatus`, sent after each analysis. */
  analysed: 'beanlens/analysed',
  setProfiles: 'beanlens/setProfiles',
  fixTitles: 'beanlens/fixTitles',
  applyFix: 'beanlens/applyFix',
} as const;

/** What lenses and hovers call. The extension implements these; in other editors the server implements `open`. */
export const COMMANDS = {
  open: 'beanlens.open',
  list: 'beanlens.list',
  fix: 'beanlens.fix',
  explain: 'beanlens.explain',
  graph: 'beanlens.showInGraph',
} as const;

export interface InitializationOptions {
  /** The client is the VS Code extension, with its commands and theme colours. */
  readonly extension?: boolean;
  /** The profiles chosen in the picker, by folder address. */
  readonly profiles?: Readonly<Record<string, readonly string[] | undefined>>;
}

export interface FolderStatus {
  /** The workspace folder's address. */
  readonly folder: string;
  readonly name: string;
  readonly beans: number;
  readonly profiles: {
    readonly active: readonly string[];
    readonly defined: readonly string[];
    /** Absent while the settings or the project decide. */
    readonly chosen?: readonly string[];
  };
}

export interface SetProfilesParams {
  readonly folder: string;
  readonly profiles?: readonly string[];
}

export interface FindingRef {
  readonly folder: string;
  /** The finding's key. */
  readonly finding: string;
}

export interface ApplyFixParams extends FindingRef {
  readonly title: string;
}

export interface GraphTarget {
  /** The address of a document in the bean's workspace folder. */
  readonly uri: string;
  readonly bean: string;
}
