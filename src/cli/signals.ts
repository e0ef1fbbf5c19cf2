const SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** Hears Ctrl-C or its like once, so that a second one ends the process at once. Gives the way to stop listening. */
export function onFirstSignal(hear: (signal: NodeJS.Signals) => void): () => void {
  const release = (): void => {
    for (const signal of SIGNALS) process.off(signal, listener);
  };
  const listener = (signal: NodeJS.Signals): void => {
    release();
    hear(signal);
  };
  for (const signal of SIGNALS) process.on(signal, listener);
  return release;
}
