import { Component, Profile } from '../container';
import type { Notifier } from './notifier';

@Component()
@Profile('mobile')
export class PushNotifier implements Notifier {
  send(message: string): void {
    console.log(`Push: ${message}`);
  }
}
