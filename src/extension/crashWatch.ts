import * as vscode from 'vscode';

const MOST_CRASHES = 5;
const WINDOW_MS = 3 * 60_000;

const SHOW_LOG = 'Show Log';
const RESTART = 'Restart';

/** Decides whether a dead worker is started again. The user hears of the first restart, and of giving up. */
export class CrashWatch {
  private times: number[] = [];
  private announced = false;

  constructor(private readonly log: vscode.LogOutputChannel) {}

  shouldRestart(): boolean {
    const now = Date.now();
    this.times = [...this.times.filter((time) => now - time < WINDOW_MS), now];
    if (this.times.length >= MOST_CRASHES) {
      this.follow(vscode.window.showErrorMessage('Beanlens keeps stopping and was not restarted.', SHOW_LOG, RESTART));
      return false;
    }
    if (!this.announced) {
      this.follow(vscode.window.showWarningMessage('Beanlens stopped unexpectedly and was restarted.', SHOW_LOG));
    }
    this.announced = true;
    return true;
  }

  forgive(): void {
    this.times = [];
  }

  private follow(answer: Thenable<string | undefined>): void {
    void answer.then(async (choice) => {
      if (choice === SHOW_LOG) this.log.show();
      if (choice === RESTART) await vscode.commands.executeCommand('beanlens.restart');
    });
  }
}
