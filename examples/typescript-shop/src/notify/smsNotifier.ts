import { Component } from '../container';
import type { Notifier } from './notifier';

@Component()
export class SmsNotifier implements Notifier {
  send(message: string): void {
    console.log(`SMS: ${message}`);
  }
}
