import type { Command } from 'commander';

/** The options with a value that were given, as the server reads them. */
export function settingsOf(command: Command): string[] {
  return command.options.flatMap((option) => {
    const value: unknown = command.getOptionValue(option.attributeName());
    return typeof value === 'string' ? `${option.long}=${value}` : [];
  });
}
