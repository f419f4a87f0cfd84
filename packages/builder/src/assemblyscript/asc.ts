// The compiler, typed here because its own declarations redefine globals such as console.

interface Report {
  category: number;
  message: string;
  range: { start: number; source: { normalizedPath: string } } | null;
}

interface Host {
  readFile(name: string): string | null;
  listFiles(): string[];
  writeFile(name: string, content: Uint8Array | string): void;
  reportDiagnostic(report: Report): void;
}

const asc = (await import(import.meta.resolve('assemblyscript/asc'))) as {
  main(args: string[], host: Host): Promise<{ error: Error | null }>;
};

/** asc exits when it runs out of stack or memory. An abort tells the server that this was why. */
export async function runAsc(args: string[], host: Host): Promise<{ error: Error | null }> {
  const abort = (): never => process.abort();
  process.once('exit', abort);
  try {
    return await asc.main(args, host);
  } finally {
    process.off('exit', abort);
  }
}
