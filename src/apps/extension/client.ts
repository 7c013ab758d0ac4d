/** The language client, and what it tells the user. */
import { commands, type LogOutputChannel } from "vscode";
import {
  CloseAction,
  type CloseHandlerResult,
  ErrorAction,
  LanguageClient,
  MessageType,
  ShowMessageNotification,
} from "vscode-languageclient/node";
import { fromServer, toServer } from "./addresses.js";
import { SELECTOR } from "./languages.js";
import { readServerMessage } from "./messages.js";
import { notify, notifyOfFile } from "./notifications.js";
import type { Program } from "./program.js";

export interface InitializationOptions {
  readonly features: readonly string[];
  readonly syncFileSettingsWithClient: boolean;
}

const MOST_RESTARTS = 3;

export class Client extends LanguageClient {
  private crashes = 0;

  constructor({ command, args, env }: Program, initializationOptions: InitializationOptions, log: LogOutputChannel) {
    super(
      "air-ts",
      "air-ts",
      { command, args: [...args, "language-server"], options: { env: { ...process.env, ...env } } },
      {
        documentSelector: SELECTOR,
        outputChannel: log,
        initializationOptions,
        initializationFailedHandler: () => false,
        errorHandler: { error: () => ({ action: ErrorAction.Continue }), closed: () => this.afterExit() },
        uriConverters: { code2Protocol: toServer, protocol2Code: fromServer },
        // The server asks for `air.*`, which here are the settings of Posit's extension.
        middleware: { workspace: { configuration: ({ items }) => items.map(() => null) } },
      },
    );
    this.onNotification(ShowMessageNotification.type, ({ type, message }) => {
      const severity = type === MessageType.Error ? "error" : type === MessageType.Warning ? "warning" : "information";
      notifyOfFile(severity, readServerMessage(message));
    });
  }

  /** Only logs. For one wrong program, the library would show a pile of messages about pipes. */
  override error(message: string, data?: unknown): void {
    super.error(message, data, false);
  }

  /** A program that never came up is not tried again. */
  private afterExit(): CloseHandlerResult {
    if (!this.isRunning()) return { action: CloseAction.DoNotRestart };
    if (++this.crashes <= MOST_RESTARTS) return { action: CloseAction.Restart, handled: true };
    notify("error", "The air-ts server keeps stopping, so nothing is formatted.", {
      title: "Restart Server",
      run: () => commands.executeCommand("air-ts.restartServer"),
    });
    return { action: CloseAction.DoNotRestart };
  }
}
