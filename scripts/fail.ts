/** Ends a command with the error's message instead of a stack trace. */
export function fail(error: unknown, advice?: string): never {
  console.error(error instanceof Error ? error.message : error);
  if (advice) console.error(`\n${advice}`);
  process.exit(1);
}
