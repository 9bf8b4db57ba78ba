/** What a command has to say, for people and for programs. */
export interface Result {
  readonly text: string;
  readonly json: object;
  readonly warnings: readonly string[];
}

export function present({ text, json, warnings }: Result, options: { json?: boolean }): void {
  for (const warning of warnings) console.error(`Warning: ${warning}`);
  console.log(options.json ? JSON.stringify({ ...json, warnings }, null, 2) : text);
}
