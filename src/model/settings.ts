export type Severity = 'error' | 'warning' | 'hint';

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
}

export const DEFAULT_SETTINGS: Settings = { properties: {}, exclude: [], decorators: {}, rules: {} };
