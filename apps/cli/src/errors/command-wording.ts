import { flagName, quoteWord, spellFlag } from '@undula/analysis';
import type { Remedy } from '@undula/linalg-core';
import type { Wording } from '@undula/linalg-core/internal/notices';

/** Times and options in the command's words. Only the flags that are `offered` are named. */
export function commandWording(offered: readonly string[] = []): Partial<Wording> {
  const find = (remedy: Pick<Remedy, 'option' | 'future'>) => {
    const name = flagName(remedy);
    return offered.includes(name) ? spellFlag(name) : undefined;
  };
  return {
    argument: (option) => find({ option }) ?? option,
    instruction(remedy) {
      const [flag, { value, choices }] = [find(remedy), remedy];
      if (flag === undefined) return undefined;
      if (value === null) return `leave out ${flag}`;
      if (value === false) return `set --no-${flag.slice(2)}`;
      const values = choices ?? (value === undefined || value === true ? [] : [String(value)]);
      return `set ${values.map((each) => `${flag} ${quoteWord(each)}`).join(' or ') || flag}`;
    },
  };
}
