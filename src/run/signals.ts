import { constants } from "node:os";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Puts off the signals that end a process until some work is done. `onSignal` can tell the work to stop soon. */
export async function holdingSignals<Value>(work: () => Value | Promise<Value>, onSignal?: () => void): Promise<Value> {
  let received: NodeJS.Signals | undefined;
  const hold = (signal: NodeJS.Signals): void => {
    received ??= signal;
    onSignal?.();
  };
  for (const signal of SIGNALS) process.on(signal, hold);
  try {
    return await work();
  } finally {
    await hearSignals();
    for (const signal of SIGNALS) process.off(signal, hold);
    if (received) dieOf(received);
  }
}

/** Node hands over a signal only when its loop polls, which the first of two turns may be past. */
export function hearSignals(): Promise<void> {
  return new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
}

/** A shell ends its loop over files only if it sees that the signal was the cause. */
function dieOf(signal: NodeJS.Signals): never {
  if (process.platform !== "win32") process.kill(process.pid, signal);
  process.exit(128 + constants.signals[signal]);
}
