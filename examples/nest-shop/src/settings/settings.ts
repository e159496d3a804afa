export const SETTINGS = Symbol('SETTINGS');

export interface Settings {
  currency: string;
  sender: string;
}
