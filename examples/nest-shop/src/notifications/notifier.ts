export const NOTIFIER = Symbol('NOTIFIER');

export interface Notifier {
  notify(customer: string, message: string): void;
}
