import { Injectable } from '@nestjs/common';
import { MailTransport } from './mail.transport';
import { Notifier } from './notifier';

@Injectable()
export class EmailNotifier implements Notifier {
  constructor(private readonly transport: MailTransport) {}

  notify(customer: string, message: string): void {
    this.transport.send(customer, message);
  }
}
