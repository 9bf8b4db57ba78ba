/** A value that first comes after so many others is seldom one that repeats. */
const MOST_REMEMBERED = 20_000;

/** A function that gives its earlier answer for a value that it has met, as labels and dates repeat down a column. */
export function remembering<K, V>(compute: (value: K) => V): (value: K) => V {
  const answers = new Map<K, V>();
  return (value) => {
    const known = answers.get(value);
    if (known !== undefined) return known;
    const answer = compute(value);
    if (answers.size < MOST_REMEMBERED) answers.set(value, answer);
    return answer;
  };
}
