export interface Notifier {
  send(message: string): void;
}
