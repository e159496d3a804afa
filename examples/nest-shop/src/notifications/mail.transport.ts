import { Logger } from '@nestjs/common';

export class MailTransport {
  constructor(private readonly sender: string) {}

  send(to: string, text: string): void {
    Logger.log(`${this.sender} to ${to}: ${text}`, 'Mail');
  }
}
