import { Module } from '@nestjs/common';
import { SETTINGS, Settings } from '../settings/settings';
import { EmailNotifier } from './email.notifier';
import { MailTransport } from './mail.transport';
import { NOTIFIER } from './notifier';

@Module({
  providers: [
    EmailNotifier,
    { provide: NOTIFIER, useExisting: EmailNotifier },
    {
      provide: MailTransport,
      useFactory: (settings: Settings) => new MailTransport(settings.sender),
      inject: [SETTINGS],
    },
  ],
  exports: [NOTIFIER],
})
export class NotificationsModule {}
