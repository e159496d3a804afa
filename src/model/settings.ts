export type Severity = 'error' | 'warning' | 'hint';

/** Each can be switched off, by a setting of the same name. */
export const LENS_KINDS = ['points', 'beans', 'values', 'entryPoints', 'advice', 'graph'] as const;

export type LensKind = (typeof LENS_KINDS)[number];

/** What a user can choose; the config file, the editor's settings and the command line all come down to this. */
export interface Settings {
  /** Active profiles. Undefined leaves the choice to the project's own configuration. */
  readonly profiles?: readonly string[];
  /** These win over every properties file. */
  readonly properties: Readonly<Record<string, string>>;
  /** Globs, relative to the workspace root. */
  readonly exclude: readonly string[];
  /** A project's own decorator names, each mapped to the Spring name that it stands for. */
  readonly decorators: Readonly<Record<string, string>>;
  readonly rules: Readonly<Record<string, Severity | 'off'>>;
  /** A kind of lens shows unless it is false here. */
  readonly lenses?: Readonly<Partial<Record<LensKind, boolean>>>;
}

export const DEFAULT_SETTINGS: Settings = { properties: {}, exclude: [], decorators: {}, rules: {} };
