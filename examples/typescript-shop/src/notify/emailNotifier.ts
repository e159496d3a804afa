import { Component } from '../container';
import type { Notifier } from './notifier';

@Component()
export class EmailNotifier implements Notifier {
  send(message: string): void {
    console.log(`Email: ${message}`);
  }
}
